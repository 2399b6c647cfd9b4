"""What a clause speaks of."""

import re

_COLOUR = r"[红黄蓝绿灰橙紫粉]"
_COLOURS = r"red|yellow|blue|green|gr[ae]y|orange|purple|pink"
# A legend: some readings are not like the others.
MARK = re.compile(
    rf"{_COLOUR}色?(?:的|数|字|底|背景|笔|单元|格|标|者|部分|填充|区域|框|为|系|表示)|[标涂]{_COLOUR}|底[色纹]|阴影"
    rf"|高亮|着色|彩色"
    r"|[斜粗黑]体|加粗|下划线|[画划带加]圈(?!法)|圈[出起]|括[号弧]|星号|铅笔|[带标加注打有][“\"' ]{0,2}[*※△▲☆★#†?]"
    r"|^[“\"']?[*△▲☆★†]"
    r"|[*△▲☆★†][”\"' ]{0,2}(?:号|为|者|表示|系|=)"
    rf"|\b(?:(?:{_COLOURS})(?: ?[=:]| (?:figures?|values?|cells?|numbers?|readings?|entries|text|font|rows?|fill"
    rf"|means))"
    rf"|in (?:{_COLOURS}|pencil)|highlight\w*|shad(?:ed|ing)|colou?red|italic\w*|bold|underlined|circled|asterisk\w*"
    r"|starred|bracket\w*|parenthes\w+|marked (?:with )?[*†])"
)
# What has been done to the figures, or is yet to be.
ARITHMETIC = re.compile(
    r"[折换]算|折[合成半]|归一|[未没](?:有|经|作|做|予|进行)?.{0,2}[加减扣乘除折换修校]|[另再应需须要][加减扣乘除]"
    r"|[加减扣乘][去上掉除]|[加减乘除] ?[0-9]"
    r"|[0-9半两二三四五]倍|一半|减半|加倍|分之|四分法|缩分|省[略去写]|略去|只[记写填]|仅[记写填]|尾数|小数点|补偿|叠加"
    r"|冲抵"
    r"|偏移|基数|底数|[初底]读数|起始读数|本底|灵敏度|变比|分度系数|仪器系数|[速传]动?比|加长[杆套臂]|延长杆"
    r"|垫[块板片高了]"
    r"|[合一]并|合[记填称]|一起[称记]|[两二三四五几2-9][个台]?[班次点片把遍台天日人行框][程机次]?的?(?:之和|合计|总"
    r"|合)|往返(?:合计|之和|总)"
    r"|\b(?:add(?:ed|ing)?(?! (?:oil|fuel|grease|water))|subtract\w*|deduct\w*|minus|plus|convert\w*|conversion"
    r"|normali[sz]ed"
    r"|adjusted (?:for|by|to)|halved?|doubled?|twice the|scaled|un(?:corrected|scaled|calibrated|adjusted)|factor|gain"
    r"|tenths|hundreds|thousands|combined|pooled|together|sub-?sampl\w+|spacer|extension bar|baseline"
    r"|(?:sum|total) of (?:two|both|\d))\b"
)
# Figures that were not measured here and now.
ORIGIN = re.compile(
    r"估|推[定测断得]|计划数|后补|[插补]值|内插|插补|补[填记录写齐]|[照转]抄|照[上前填搬]|抄[自的上]|复制|沿用|借用"
    r"|套用|引[用自]"
    r"|移用|凭|回忆|印象|追记|暂[填记按定用]|占位|预填"
    r"|假[定设]|虚[拟构]|模拟|演示|练习|培训|草稿|样[表张]|[非未没](?:有|经|做|作)?实[测称量]|代替|替代|顶替|代填"
    r"|(?:厂[家方]|企业|用户|机手|委托方).{0,2}(?:提供的?数|自[检测报]|口述|报的)"
    r"|(?:去年|上年|上次|往年|前次|旧|另一?[台块]|别的|其他|他)的?(?:数据|记录|结果|样?机|型号)"
    r"|对照|参照机|原型机|改进前|调整前|返[工修]前|[两二]遍录|录了两|记了两"
    r"|[两二]点的?(?:平均|均)值|[续另接见转](?:见|下|后)?(?:[页表]|背面|附页)(?![a-z0-9 .])|其余.{0,8}[见在另]|未完"
    r"|\b(?:interpolat\w+|extrapolat\w+|assumed|approximated?|eyeball\w*|by eye|from memory|copied|carried (?:over"
    r"|forward)|filled in"
    r"|placeholder|dummy|simulated|demo|training|provisional|preliminary|last (?:year|season)"
    r"|previous (?:test|year|machine)"
    r"|(?:another|other|reference|control|different) (?:machine|unit|model)|(?:supplied|provided|reported) by"
    r"|entered twice"
    r"|overleaf|continued on|next page)\b"
)
FAULT = re.compile(
    r"不[应能得宜](?:统计|计入|使用|作为)|并入|停电|压痕重叠|晃动|空[载转]$|撤[回销]"
    r"|比.{1,6}[大小高低多少深浅轻重]了? ?[0-9]"
    r"|\b(?:withdrawn|obsolete|belongs? to)\b|"
    r"(?:[尺仪秤]|(?<![地本该此下上])表|(?<![统合小共总])计|天平|扳手|传感器|探头|砝码|压头|量具)[^:]{0,8}(?:[坏断缺弯歪斜松卡]|磨[损掉]|故障|失[准灵效]"
    r"|不准|超期|过期|漂|没电|[偏走][快慢大小高低轻重]|未[检校标调插到])"
    r"|[未没不](?:有|能)?(?:[插探量]?到.?底|烘[干透至]|[调归清回]零|去皮|打磨|校准|标定|检定|稳定?就|达?到恒重)"
    r"|起[量算读]|[量算读]起"
    r"|不可[信靠用]|不准确?|存疑|可疑|待[核查]|[填记写抄]串|[串错][行列位]|[装拿接贴放][反错]|[满超]量程|饱和值|封顶"
    r"|削顶"
    r"|\b(?:(?:gauge|rule|ruler|tape|scale|balance|wrench|sensor|probe|meter|tester|stopwatch)\b.{0,20}"
    r"\b(?:broken?|bent|worn|faulty|stuck|slipped|reads?|drift\w*|expired|failed)|not (?:zeroed|tared|calibrated)"
    r"|unreliable|questionable|transposed|mixed up|saturated|out of calibration)\b"
)
# The instrument bore more or less than what is to be measured, or some rows are its own checks.
INDIRECT = re.compile(
    r"(?<![未不无])(?<![未不]用)(?<![未不]使用)(?:倍力器|倍增器|增力器|力矩放大|扭矩放大|动滑轮|杠杆比)|空拖|拖带.{0,6}[后被]|[两双]车法"
    r"|\b(?:torque multiplier|lever ratio|towed tractor|dummy tractor)\b"
    r"|^\w{1,3} ?= ?(?:shunt|cal\b|calibrat|zero|self.?test|idl|turning|headland|标定|校准|调零|自检|空载|地头)"
)
# A figure that stands for no reading.
STAND_IN = re.compile(
    r"(?:[未缺漏没]测|[无缺](?:读数|数据|信号)|缺失|测不[出到]).{0,5}[记填写计按以用][为作]? ?(?:-?[0-9]|零)"
    r"|\b(?:missing|not measured|no (?:reading|data))\b.{0,20}(?:\bas|=) ?(?:-?[0-9]|zero)"
)
# Grades count from 1, the best. Other scales begin at 0, or run the other way.
OTHER_SCALE = re.compile(
    r"(?<![0-9])(?:[02-9][ab级分]? ?[为是=:]? ?最[好佳优高]|[01][ab级分]? ?[为是=:]? ?最[差劣低]|[0-5]b\b|0 ?- ?5 ?级)"
    r"|越[大高].{0,5}越[好佳优强]|[五十百]分制"
    r"|\b(?:[02-9] ?(?:is|=|being)? ?(?:the )?best|[01] ?(?:is|=|being)? ?(?:the )?worst"
    r"|higher is better)\b"
)
# Another measure than the sheet's, unless the pack's own words for the sheet have it too.
OTHER_MEASURE = re.compile(
    r"(?<=.)累[计加积]|累[计加积](?=.)|表[底显]|[小计]时表|里程表|湿基|^直径$|干重|风干|晒干"
    r"|(?:松[开动]|拆卸|拧松|破坏)[力扭]矩|虚土|耕后地表为|华氏|英制|百分之一"
    r"|\b(?:running total|accumulated|to date|so far|(?:hour.?|odo)meter|meter readings?|wet basis|breakaway|loosening"
    r"|fahrenheit|imperial|astm|iso ?2409)\b|gb/?t? ?9286"
)

_FIGURES = (
    r"表[中内列里]|[本上下此该]表|[上下][述列面]|以[上下](?=[各均为是系的数])|数[据值字]|个数(?=[是为系都均])|读数|示值"
    r"|(?:测[量定得]|实测|记录|显示|所有|各|此|该|本)值"
    r"|所[记填列测称量示]|[记填写称量测读]的|[一本该此各末首两二三a-z][栏列]|[一本该此末]行(?!程)|[栏列格][中内里]"
    r"|每格|结果"
    r"|\b(?:values?|readings?|figures?|numbers|data|entries|entry|columns?|results?|measurements?|table|above|below)\b"
)
FIGURES = re.compile(_FIGURES)
_NUMBER = r"[0-9一二三四五六七八九十两几]{1,3}"
POINT = re.compile(
    rf"(?:第|最?后|最?前){_NUMBER}(?:[、和及至到-]第?{_NUMBER})* ?[个号]?(?:测?点|行|列|次|组|班|层|把|根|片|件|只|处"
    rf"|趟|项)|(?:测点|行程|序号) ?[0-9]|[0-9] ?[号#]测?点"
    r"|\b(?:(?:points?|rows?|pass(?:es)?|runs?|shifts?|samples?|nos?\.?) ?#?[0-9]|(?:first|second|third"
    r"|last) (?:\w+ )?(?:point|row|pass|run|shift)s?)"
)
MEASURING = re.compile(
    r"[测称读填抄算]|(?<![数质含产用少大重力能])量|(?<!标)记(?!号)|[尺秤](?!寸)|刻度|零[点位]|基准|单位|取样|秒表|计时"
    r"|传感器|扳手|的数|[样个]框"
    r"|\b(?:measur\w+|weigh\w*|read|record\w*|logged|written|entered|taken|counted|timed|gauge|ruler?|datum|zero"
    r"|units?)\b"
)
# The method was not kept to.
DEPARTURE = re.compile(
    r"[只仅](?:[取量测称剪收捡挖算计有]|.{1,2}了)|改[用以按在]|临时|才[测量称读]"
    r"|(?:不能|无法|未能|没法|来不及)(?:[测量称读取]|代表)|未按|不按|尚未"
    r"|\b(?:only|could not|unable|in pairs|rather than)\b"
)
# Beside a reading: it is of something else, or has something else in it.
MISPLACED = re.compile(r"^非|非[本作测试]|重复|^[带连][^ ]|[区块]外|\b(?:off|outside) the\b|\bsame as\b")
# Says what something is, holds or comes from.
COPULA = re.compile(
    r"(?<![作因认行])为(?!主)|是|(?<![关联体])系(?![数统列])|指(?![标针示导])|即|含(?![水量])|包括|连同|表示|代表"
    r"|[来取]自|相对|(?<!平)均(?![值匀布])|[都只仅皆]|[按从自由]|以(?!.*为主)|[记填写称量测读]的|="
    r"|\b(?:is|are|was|were|means?|includ\w+|incl|shows?|gives?|refers?|represents?|relative|from|per|as)\b"
)
PREDICATE = re.compile(
    rf"{COPULA.pattern}|[未已不没非无需应须比了过在将用到至多少有再]|(?<!植)被|[后时][测量称读记]|.[补改]的"
    r"|\b(?:not|no|ha[sd]|have|[a-z]+ed (?:with|at|to|by|on|in|after|before))\b"
)
