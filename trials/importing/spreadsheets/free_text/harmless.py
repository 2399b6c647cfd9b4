"""What any form may say."""

import re

_VESSEL = r"(?:空|铝|塑料|取样|样品|称量|包装|编织)*(?:皮|盒子?|袋子?|容器|盘|桶|筐)的?(?:重量?|质量)?"
_IDLE = (
    r"(?:地头|田间|地块|途中|中途|往返)?(?:转移|转弯|休息|午休|午?餐|吃饭|用餐|加油|调整|保养|维修|故障(?:排除)?|停机"
    r"|停歇|空行)(?:时间)?"
)
_LEFT_ASIDE = rf"(?:(?:{_VESSEL}|{_IDLE}|两端的?|韧皮|纤维|浮土|泥土|根部?|石块|杂[物质])[、及和与等]?)+"
# Phrases with an alarming word that say that all is well. They are taken out before the rest is judged.
REASSURING = re.compile(
    r"(?:无|未见|未发现|未出现|未发生|没有|未[作做经]?|无需|不需要?|不得|不准|严禁)(?:任何|明显|随意)?"
    r"(?:(?:异常|作废|剔除|删除|取舍|删改|修改|涂改|复测|补测|重测|错误|过载|可疑|缺测"
    r"|漏测)[、或和及]?)+(?:任何)?(?:值|数据|情况|现象)?"
    r"|(?:无需?|不需要?)(?:修正|换算|折算)值?"
    rf"|(?:均?已经?|均)(?:扣除|减去|去除|除去|扣|去){_LEFT_ASIDE}(?: ?[0-9.]+ ?k?g)?|(?:扣除|减去|去除){_VESSEL}后"
    rf"|(?:不含|不包[括含]|不计入?|不算){_LEFT_ASIDE}|{_IDLE}(?: ?[0-9.]+ ?(?:h|min|小时"
    rf"|分钟))?均?[不未]计入?(?:纯?(?:作业|工作)时间|在内)?"
    r"|已经?(?:调零|校零|归零|清零|去皮|校准|标定|校正)|(?:修正值|修正量|零点偏差|零点"
    r"|offset)[:=为 ]*[+±]?0(?:\.0+)?(?![.0-9]) ?[a-zμ]*"
    r"|(?:倍率|系数|factor|scaling|multiplier|gain)[:=为 ]*1(?:\.0+)?(?![.0-9])"
    r"|[转照]?(?:抄|录|誊)[录写]?自.{0,4}(?:记录本?|手簿|原始记录)|估读[到至].*"
    r"|目测(?=.{0,6}(?:外观|表面|无|检查|合格|平整))|(?<=外观)目测|(?<=[具法式]:)目测|评估"
    r"|(?:按|经).{0,8}调(?:试|整)[^,]{0,8}|调试(?:正常|完[毕成好]|合格)|试运[行转][^,]{0,8}(?:正常|后)"
    r"|试[耕耙][^,]{0,6}后"
    r"|以.{0,8}(?:标准|报告|说明书|图样|图纸|文件|原件|原始记录|纸质|合同).{0,3}为准"
    r"|累计(?:作业|工作|考核|运转|完成)?(?:时间|面积|量)?[:为达满已共约 ]*[0-9][0-9.]* ?\S*"
    r"|[0-9.]+ ?[cm]?m ?[×x*] ?(?:[耙耕割]幅|幅宽|工作幅宽)|对照(?=.{0,4}(?:标准|图|文件|采购|样板|说明书))"
    r"|(?:变异|稳定性|安全|利用)系数|小数点后.{1,2}位"
    r"|\bno (?:\w+ )?(?:errors?|faults?|corrections?|outliers?|anomal\w+|(?:readings?|values?|data) (?:were "
    r"|was )?\w+ed)\b"
    r"|\b(?:tare|tin|bag|container)\w*(?: mass| weight)?(?: (?:is|was|has been|already))* (?:subtracted|deducted"
    r"|excluded)"
    r"|\bnet of (?:the )?\w+|\balready (?:subtracted|deducted)|\b(?:checked|check) by\b"
    r"|\b(?:breaks?|lunch|stops?|travel|turning)(?: \w+)? (?:excluded|not (?:counted|included))"
    r"|\bexclud\w+ (?:breaks|stops|travel)"
    r"|\b(?:copied|transcribed) from (?:the )?(?:field|original) \w+"
)
# What printed forms say of themselves.
PRINTED = re.compile(
    r"涂改|复印|盖章|[公印]章|专用章|签[字名章]|划改|杠改|修约|四舍五入|一式.份|存档|归档|保存期"
    r"|(?:未经|不得).{0,14}(?:批准|同意|许可|复制)|仅?对.{0,6}样[品机]负责|异议"
    r"|以下空白|^(?:版[本次]|修订|受控)|\b(?:rounded to|all rights|not be reproduced|relates? only to|initiall?ed)\b"
)
# A rule says what is to be done if, and not what was done.
RULE = re.compile(
    r"(?:^|,)[^,]{0,4}?(?:若|如果|如有|如遇|如需|如(?![下上表图前实])|凡(?!.*(?:均为|均系|系|是|为))"
    r"|当(?=[^,]*时)(?![天日班时月]))|时,?(?:应|须|允许|可)|允许.{0,12}[补复]测"
    r"|\b(?:if|unless|should any)\b"
)
# What a mark may stand for without touching a reading.
IDLE_LEGEND = re.compile(
    r"(?:为|表示|系|是|指|[=:]|^[*△▲☆★] ?)(?:该项)?(?:不?合格|超差|超标|超限|不?符合|必填|关键|主要|最[大小]|平均|输入"
    r"|填写|录入|(?:自动|公式)?计算|公式|标准|规定|设计|单位|要求)"
    r"(?:要求|最小)?[值项点区栏格]?[目域]?$|^(?:不合格|超差|超标)[值项点者]?[用以标加]|自动(?:计算|生成)"
    r"|(?:out of (?:tolerance|spec\w*)|required(?: fields?)?|mandatory|input(?: cells)?|formulas?"
    r"|calculated automatically)$"
)
# The key to a form's blanks and ticks.
BLANKS = re.compile(r"[/√✓×-][”\"' ]{0,2}(?:表示|为|=|means)|[填划画打记][“\"' ]{0,2}[/√✓×-]")
# Who, where, when and with what: the value of such a field is a name.
NAMING = re.compile(
    r"(?:日期|地点|地址|天气|天候|型号|型式|机型|规格|名称|编号|[表单告]号|人员?|员|者|机手|厂家|企业|厂"
    r"|[检产托造验测]单位|地块|土质|质地|类型|作物|品种|前茬|风[向速力]|动力"
    r"|拖拉机|发动机|依据|部位|材[料质]|电话|页码?|审核|校[核对]|复核|批准|主检|[档挡][位次]"
    r"|环境.{0,3})$|^(?:测[定量试]|记录|检[验测查]|试验|抄录|样[机品]|产品|机具)$"
    r"|\b(?:date|site|place|location|field|weather|model|name|no|number|id|serial|operator|tester|engineer|driver|by"
    r"|maker"
    r"|manufacturer|client|tractor|implement|machine|crop|soil|standard|material|version|file|project|user)\.?$"
)
_BOUND = r"[≥≤<>±]|不[得应能]?(?:[大小低高少多]于|超过)|至少|以[上下内]为?合格"
REQUIREMENT = re.compile(
    rf"{_BOUND}|要求|规定|限值|允[差许]|公差|合格范围|指标"
    rf"|^(?:本机|样机)?(?:设计|额定|标称|名义|理论|目标|设定|调定|明示|标准值|图[样纸])|应(?:在|达|符合|不)"
    r"|\b(?:requir\w+|shall|limits?|tolerance|spec\w*|nominal|rated|design|target|set(?:ting)?|at (?:least|most))\b"
)
CONCLUSION = re.compile(
    r"结论|判定|评定|合格|符合|满足|达标|达到|超差|超标|^(?:经计算|实测|本次|总|全部|各.{1,2}|三?个?行程)?(?:平均|均值"
    r"|合计|总计|最[大小高低]|极差|标准差)|率[:为 ]*[0-9]"
    r"|\b(?:conclusion|verdict|pass(?:ed|es)?$|fail(?:ed|s)?$|meets?|compl(?:y|ies|iant)|conforms?|within"
    r"|acceptable)\b|^(?:mean|average|overall|max|min)"
)
# The left side of a formula that defines a figure which Tilth works out itself.
DERIVED = re.compile(
    r"(?:率|系数|温升|偏差|[极准]差|平均.{0,4}|均值|[磨变][损形动]量|平整度|均匀度|速度|功率|消耗量?|油耗|产量|漏切量"
    r"|净.{1,2}|每米.{2}|有效度|水分?质量"
    r"|^[a-zα-ω][a-z0-9]?|\b(?:rate|ratio|rise|mean|average|cv|sd|speed|power|wear|moisture|content|deviation|coverage"
    r"|net))\W{0,4}(?:=|按.{0,12}计算|由.{0,12}[计算得]|为.*(?:之[差比]|占|除以))"
    r"|^式中|^计算公?式|(?:公式|自动)(?:计算|生成|得出)"
)
INSTRUMENT = re.compile(
    r"量程|精度|精确[到至]|准确[到度]|分度|分辨[率力]|感量|不确定度|误差|有效期|检定|校准|校验|标定|标准块"
    r"|保留.{1,3}位|[采取]样(?:频率|间隔|率)"
    r"|^(?:[测检试使主][量定测验试用要])?(?:仪器|设备|量具|工具|器具)|[尺仪秤]\W*[0-9]+ ?-"
    r"|(?:[尺仪秤计表]|天平|扳手|传感器|烘箱):"
    r"|\b(?:range|accuracy|resolution|precision|nearest|calibrat\w+|certificate|decimal|sampl\w+ rate|instrument"
    r"|equipment)\b"
    r"|^(?:tape|gauge|balance|rule|sensor|logger):"
)
METHOD = re.compile(
    r"[a-z]{2}/? ?t? ?[0-9]{3,5}|[按依据照].{0,10}(?:标准|大纲|规程|细则|方法|说明书)|每隔|间[隔距]|等[距分]|均布|随机"
    r"|对角线|[五三]点法|梅花|测区|分[级层]|[预稳][备定]区"
    r"|[测取选抽打量查称][定量取查检样]?了?各? ?[0-9一二两三四五六十]+ ?[个只]?(?:测?点|处|次|把|片|根|只|件|个|行程"
    r"|层|台|班)|共.{0,3}[0-9]+ ?[个只点处次把片根件班页]"
    r"|\b(?:according to|in accordance|every|intervals?|spac(?:ed|ing)|apart|random\w*|diagonals?|[0-9]+ (?:points"
    r"|passes|samples|readings))\b"
)
# The care that any test takes, and who took it.
ROUTINE = re.compile(
    r"清[除理洗扫]|擦[净拭干]|抖[净去掉]|盖[紧好严]|密封|冷却|打磨|预[热先]|恒重|调平|避开|对应|配合|校[核对]|核[对实]"
    r"|复核|审核|负责|见证|在场|拍照|照片|附图|编号"
    r"|由.{0,6}[人员方].{0,4}(?:填写|记录|测[量定]|完成|操作)"
    r"|[由自从][东西南北左右前后内外上下][向至到往][东西南北左右前后内外上下]|同一[台批质规]"
    r"|\b(?:cleaned|wiped|sealed|cooled|polished|checked|verified|witnessed|(?:entered|recorded|typed) by"
    r"|north|south)\b"
)
# Sizes of the field, the crop and the machine, which no reading is counted from.
SURROUNDINGS = re.compile(
    r"[幅行株垄轮]距|[幅垄畦]宽|[耕耙割]幅|[株垄茬]高|高度约|[地田]块|试验[地田]|面积|[气室水]温|环境|湿度|风|雨|泡田"
    r"|水[深层]|含水|坚实度|土层|耕层|速度|转速|[耕耙]深|烘|静置|预热|运转|磨合"
    r"|载荷|负荷|试验力|保荷|保持|频率|振幅|整机|功率|[晴阴云]|距(?:起点|地[头边]|田埂)|残?茬|[车轮]辙|杂草|土[质壤]"
    r"|\b(?:width|plot|field|air|ambient|room|wind|rain|humidity|moisture|speed|oven|dried|load|dwell|sunny|cloudy"
    r"|overcast)\b"
)
# What stands beside a reading tells where it was taken, on which part, or how the ground and the part were.
SCENE = re.compile(
    r"[土地田泥水草茬秆秸根石砂沙垄沟埂辙坡坑洼湿干硬软松黏粘左右前后上下内外中东西南北侧端边"
    r"角头尾部处面深浅高低大小长短厚薄轻重刀齿铲轴箱架板罩梁座盖轮栓母簧管漆油锈裂断纹损件台机批区层程]"
    r"|正常|良好|完好|成功|一致|有效|无|同上|见|[冷热启起]|脱落|倒伏|堵|缠|到期|[新近树林]|毛刺|[弹平]垫|镀|发[黑蓝]|垫圈|标记|终止|^[是否好√✓]$"
    r"|\b(?:ok|good|fine|normal|none|nil|yes|no|min|max|left|right|front|rear|centre|center|middle|top|side|edge|end"
    r"|start"
    r"|near|headland|ditch|ridge|furrow|slope|track|rut|ston[ey]s?|roots?|weeds?|straw|stubble|residue|clods?|wet|dry"
    r"|hard"
    r"|soft|firm|loose|sandy|clay|deep|shallow|high|low|blade|tine|shaft|bolt|bearing|gearbox|hood|frame|\w*crack\w*"
    r"|intact|cold|warm)\b"
)
TITLE = re.compile(
    r"(?:[表单]|记录|测[定量试]|检[测验查]|试验|调查|报告|汇总|数据|结果|查定|统计|称[重量]|丈量|观[察测]|登记)"
    r"[a-z0-9 .-]{0,40}$"
    r"|\b(?:record|sheet|form|log|report|test|measurements?|export)$"
)

# Words with which nothing can be said but that the readings were taken in the usual way.
_PLAIN = """
    实测 实际 原始 现场 当场 直接 直读 真实 有效 准确 无误 完整 齐全 正常 良好 完好 一致 稳定 均匀 如实 净重 净质量
    净值 表中 表内 本表 上表 下表 以上 以下 上述 下列 所有 全部 数据 数值 数字 读数 示值 结果 记录 填写 测量 测定
    测试 检测 检验 检查 试验 称量 称重 读取 取样 采样 采集 导出 计时 核对 复核 确认 进行 完成 单位 仪器 设备 量具
    工具 状态 使用 采用 人员 大小 静置 室内 本页 主要 稻茬 麦茬 杂草 绿肥 玉米 小麦 水稻 秸秆 茬顶 顶端 平均
    正确 清晰 可靠 规范 逐班 逐点 常温 室温 油箱 加满 测亩仪 皮尺 干基 烘干法 柴油 汽油 号柴油 人工 自动 记录仪 测点
    行程 工况 样机 机组 机具 本机 试件 样品 编号 顺序 依次 排列 分别 逐个 左侧 右侧 左右 两侧 前进 方向 往返 去程
    回程 位置 部位 表面 作业 工作 过程 期间 开始 结束 当天 当日 当班 本班 每班 本次 未耕 地表 地面 沟底 耕层 底部
    泥面 垂直 距离 高度 深度 基准 钢板尺 钢直尺 直尺 卷尺 深度尺 卡尺 游标 电子 天平 台秤 秒表 扳手 硬度计 测温仪
    测厚仪 红外 清除 打磨 光洁 平整 冷却 立即 同一 同时 相同 一名 两人 鲜重 齐地 剪下 框内 每平方米 平方米 小时 分钟
    毫米 厘米 千克 公斤 微米 侧面
    the a an all each every both and of in on at to by with for from is are was were be been as it its this these
    they value values reading readings figure figures data result results measurement measurements table above below
    unit units measured recorded taken weighed read logged entered given shown listed checked verified exported
    timed used using actual raw original direct directly net valid normal good fine complete site field order point
    points pass passes run runs left right side sides direction travel surface soil ground unworked untilled
    undisturbed furrow bottom vertical made immediately clipped cut level fresh dry oven steel rule ruler tape gauge
    balance stopwatch wrench tester digital same during test work machine one person millimetres millimeters
    centimetres centimeters metres meters grams kilograms minutes seconds hours tillage after
"""
PLAIN_WORDS = frozenset(_PLAIN.split())
PLAIN_CHARACTERS = frozenset(
    "左右侧的了为是系指即均都皆各每个所及和与或并且在于从自由至到按以用经已将对其之等前后中内上处"
    ""
    "时计记填测量称读取值点次起得见第列栏无一二三四五六七八九十两"
)
