"""Synthetic notes and remarks of both sorts, each put on a form that is otherwise read without help."""

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill

from tests.importing.files import read, rows_of, saved, table

FORMS = {
    "rotary depth": ("测点,耕深(cm)", "1,13.3", "2,11.2", "3,12.9"),
    "rotary profile": ("测点,基准线至地表距离(cm)", "1,13.3", "2,11.2", "3,12.9"),
    "rotary vegetation_after": ("测点,植被质量(g)", "1,83", "2,61", "3,92"),
    "rotary clods": ("测点,<4cm(kg),4-8cm(kg),>8cm(kg)", "1,30.2,4.1,1.2", "2,28.4,5.3,0.8"),
    "rotary soil_moisture": ("土层,湿土质量(g),干土质量(g)", "0-5,50.2,41.1", "5-10,52.7,42.3"),
    "rotary radius": ("序号,回转半径(mm)", "1,245.1", "2,244.2", "3,246"),
    "rotary pto": ("行程,扭矩(N·m),转速(r/min)", "1,512,540", "2,498,538"),
    "rotary bolt_torque": ("公称直径(mm),拧紧力矩(N·m)", "12,88", "16,205"),
    "rotary oil_temperature": ("运转前温度(℃),运转后温度(℃)", "18,39", "19,37"),
    "rotary adhesion": ("测点,附着力等级", "1,2", "2,1", "3,2"),
    "rotary shifts": ("日期,作业时间(min),作业量(hm²),燃油(kg)", "2026-04-01,420,3.1,61", "2026-04-02,390,2.8,55"),
    "paddy water_depth": ("测点,水深(cm)", "1,4.2", "2,5.1", "3,3.9"),
    "spring clods": ("测点,不大于5cm的土块质量(kg),土块总质量(kg)", "1,30.2,36.1", "2,28.4,35.3"),
    "spring tine_hardness": ("测点,硬度(HRC)", "1,44", "2,46", "3,43"),
    "spring draft": ("行程,牵引阻力(N),测区长度(m),通过时间(s)", "1,15200,50,22.4", "2,14900,50,21.8"),
    "straw stubble": ("测点,留茬高度(mm)", "1,62", "2,71", "3,58"),
    "straw spline_hardness": ("测点,硬度(HB)", "1,241", "2,252", "3,238"),
    "straw blade_mass": ("序号,刀片质量(g)", "1,812", "2,816", "3,809"),
    "straw coating": ("测点,涂层厚度(μm)", "1,52", "2,61", "3,48"),
    "digging starts": ("序号,起动时间(s)", "1,12", "2,9", "3,14"),
}

# A bar parts the texts, and a tab the cells of one line.
HARMLESS_NOTES = {
    "rotary depth": """某某省农业机械试验鉴定站|旋耕机耕深测定原始记录|表 A.3 耕深测定记录表（续）
        记录编号：JL-07-12  第1页 共2页|受检单位：红星农机制造有限公司|试验地点：黄桥镇红旗村三组
        天气：晴，东南风2级，气温18℃|配套动力：东方红LX904|测 定 人：王为民   校 核：李是
        土壤类型\t黄壤\t前茬作物\t小麦|设计耕深\t12 cm|工作幅宽：200cm|量具：耕深尺（0～30cm，分度值1mm）
        检验依据：GB/T 5668-2017|注：每行程沿前进方向每隔2m测1点，左右两侧各测11点。|测区长50m，两端各留10m预备区。
        耕深以未耕地表为基准测量。|耕深为沟底至未耕地表的垂直距离。|标准要求：耕深≥8cm，稳定性系数≥85%
        结论：所测耕深符合标准要求。|平均耕深为12.5cm，合格。|变异系数=标准差/平均值×100%|数据保留一位小数。
        本记录涂改无效，未经批准不得复制。|记录有误时应划改并签名。|试验过程中机具工作正常，无堵塞。
        前一天有小雨，地表稍湿。|表中数据均为现场实测值。|“/”表示未测。|仪器使用前后状态正常。
        地块平坦，留茬高度约15cm。|试验前按说明书调试机具。|未剔除任何数据。|测量前清除沟底浮土。|单位：cm|以下空白
        超差值用红色标出。|带*为必填项|作业速度3.2km/h，动力输出轴540r/min|厂方代表在场。|本表一式两份，一份存档。
        数据已核对，无误。|（抄自田间记录本）|注：1.测点位置见附图；2.测量精确到0.1cm。|试验地为稻茬田，土壤含水率21%。
        如遇石块，应在旁边另选一点测量。|耕深测定按GB/T 5668第7.1.3条进行。|Tillage depth record
        Weather: overcast, light wind|Operator\tJ. Li\tChecked by\tM. Wu
        Measured with a steel rule every 2 m on both sides.|All values in cm.|Requirement: at least 8 cm.
        The results meet the specification.|Field was level and dry.|No readings were discarded.
        Depth measured from the undisturbed surface to the furrow bottom.|Nominal depth: 12 cm
        Tested according to GB/T 5668.|Stubble about 15 cm high on the plot|江淮农机产品质量监督检验站检测原始记录
        样品状态：完好|委托单号：WT2025-118|试验条件：壤土，含水率18.6%，坚实度0.8MPa|拖拉机挡位：低Ⅱ挡，油门全开
        注：测点距地头不少于5m。|注：奇数点为左侧，偶数点为右侧。|注：行程1由南向北，行程2由北向南。
        耕深调节手柄置于第3孔。|测定时两人配合，一人读数一人记录。|说明：耕深不合格时允许调整后重新试验。
        本页数据经校核无误|上午9:30开始，11:00结束|原始数据见记录本第12页|耕深稳定性系数 92.4%|企业明示耕深12～16cm
        备注：无|检测环境符合标准要求|各行程间隔不小于一个幅宽|记录人对数据真实性负责|第2行程经过一条旧车辙
        Passes run north to south.|Sheet 1 of 1|Tractor: John Deere 5075E, 2nd gear
        Readings taken to the nearest 0.5 cm|Soil: clay loam, stubble field|Two people took the readings.|Remarks: none
        Left and right refer to the direction of travel.|Data entered by Wang, verified by Liu
        Notes\tLight drizzle in the morning|河北省农业机械鉴定总站|旋耕机作业性能试验记录（一）|试验编号：2025-X-031
        样机来源：抽样|试验用拖拉机：雷沃M1004，73.5kW|地表状况：玉米收获后，秸秆已粉碎
        注：耕深用耕深尺测量，精确至0.1cm。|注：表中左、右指机组前进方向的左、右侧。|注：稳定性系数按行程分别计算。
        测定时间：10:20～11:05|调定耕深14cm|本记录共3页，此为第1页|经检验，该项目合格。
        备注：试验时无降雨，风力小于3级。|各行程起点均插标杆。|检测人员已对上述数据进行确认。|数据以本原始记录为准。
        Field trial 2025, plot B|Depth gauge DG-02, calibrated March 2025|Three passes, eleven stations per pass
        Result: conforms|Forward speed about 3 km/h|Prepared by: L. Zhang
        Measurements were made right after tillage.""",
    "rotary profile": """基准线高度：20cm|沿耕幅方向10等分，测量各点至基准线的距离。|平整度以标准差表示。
        水平线过地表最高点""",
    "rotary vegetation_after": """取样面积：1m×1m|样方\t1 m²|取样框100cm×100cm|齐地剪下框内植被称重。|数据已扣除袋重。
        电子秤感量1g|植被以麦茬和杂草为主。|覆盖率=(耕前-耕后)/耕前×100%|试验地面积：2000m²|已折算为每平方米质量。
        Quadrat 1 m x 1 m|Masses are net of the bag.|表中质量为净重。|植被主要为稻茬。|耕后当天取样。|称量前抖净泥土。
        耕前植被平均值：520g|植被覆盖率要求≥60%|Clipped at ground level and weighed fresh.""",
    "rotary clods": """取样面积\t0.5m×0.5m|按土块最长边分为小于4cm、4～8cm、大于8cm三级。
        碎土率为小于4cm土块质量占总质量的百分比。|技术要求：碎土率≥60%|取全耕层土样|土样取自耕层全层。
        每行程测1点，共3点|台秤 TGT-100|土块大小按最长边计。|碎土率取三点平均值。""",
    "rotary soil_moisture": """烘箱101-2A，105℃烘8h至恒重|含水率=(湿土-干土)/干土×100%|天平：JY2002，精度0.01g
        五点法取样，每5cm一层。|Dried at 105 °C for 8 h.|铝盒已预先烘干称重。|取样后立即盖紧盒盖。|含水率按干基计算。
        烘干温度105±2℃，时间8h|取样深度0～20cm|土样在干燥器中冷却后称量。""",
    "rotary radius": """图样尺寸：245±2 mm|转动刀辊，逐把测量刀尖回转半径。|刀片数量：54把|刀片型号：IT245
        量具：高度游标卡尺 0-500mm|样机支平后测量。|刀片自左向右编号。|半径变动量=最大值-最小值|变动量应不大于15mm""",
    "rotary pto": """# Sample rate: 10 Hz|传感器：JN338，量程2000N·m|功率=扭矩×转速/9550|Channel 1: torque
        试验前传感器已调零。|Scale factor: 1.0|数据由记录仪直接导出。|Start time: 10:15:02|Firmware v2.1
        Filter: low pass 5 Hz|采集软件：DASP V11|通道1扭矩，通道2转速|Serial number\tTQ-0193|Zero check OK
        Samples\t2000""",
    "rotary bolt_torque": """共抽查11只，螺栓均为8.8级。|扭力扳手：NB-300（检定有效期至2027-03-02）
        M12应在77～110N·m范围内。|所检螺栓均无松动。|采用松开再拧紧法测定。|抽检部位为刀轴、齿轮箱等主要连接处。
        合格10只，不合格1只。|力矩标准值见GB/T 5668表2。""",
    "rotary oil_temperature": """温升=运转后温度-运转前温度|空运转30min后立即测量。|环境温度 20.5℃|温升不得超过25℃。
        各结合面无渗漏，无异常响声。|Ambient 19 °C|齿轮油牌号85W-90|刀轴转速230r/min|测温点位于箱体放油口。
        试验在室内台架上进行。|试验前样机在室内静置12h。|点温计插入油面以下测量。|温升合格。""",
    "rotary adhesion": """按JB/T 9832.2压切法检查3处。|要求不低于Ⅱ级|漆膜外观目测平整，无流挂。|面漆颜色：红色""",
    "rotary shifts": """累计作业时间120.5h|作业时间不含地块转移和午休时间。|4月3日因雨停工。|考核期间未发生故障。
        时间记录精确到分钟。|驾驶员：张保国|燃油为0号柴油。|每班作业前按说明书保养。|Breaks excluded.
        No work on 3 April because of rain.|每班作业不少于6h。|作业面积用测亩仪测量。|燃油消耗采用加满油箱法测定。
        考核地点：大曹庄农场三分场|4月5日清明放假。|班次时间包括作业时间和非作业时间。|本表由跟机人员逐班填写。
        截至4月2日累计作业13.5小时。|考核自4月1日起，至4月20日止。|故障情况另见故障记录表。|作业对象：麦茬地
        每日收工后加满油箱计量。|合计作业13.5h，完成5.9hm²。""",
    "paddy water_depth": """泡田48h后耙三遍。|沿两条对角线各测20点。|水深为水面至泥面的距离。|田面状态：耙后
        测区长30m，宽3个耙幅。|耙后静置30min测量。|田块四周田埂完好，无漏水。""",
    "spring clods": """土块按最长边5cm分级。|取样深度为耙深，约12cm。|Sieved at 50 mm.""",
    "spring tine_hardness": """仪器：洛氏硬度计HR-150A|标尺\tC|试验力150kgf，金刚石压头|材料：60Si2Mn，淬火回火
        检测前用标准块校验，示值误差0.3HRC。|1点超差时允许补测2点。|要求42～48HRC|测点间距20mm，表面经砂纸打磨。
        硬度计经标准硬度块校准合格。|试样从成品中随机抽取。|室温23℃|每件测4点，均在要求范围内。
        Hardness block checked before use.|热处理批号：250311|执行GB/T 230.1|每点测一次。|硬度单位：HRC""",
    "spring draft": """拉力传感器：BLR-1 50kN|速度=测区长度/通过时间|往返各测1个行程。|牵引阻力取行程平均值。
        拉力计串接在拖拉机与耙之间。|挡位：中Ⅲ""",
    "straw stubble": """作物：玉米，行距60cm，株高约220cm|留茬高度应不大于80mm。|每点测1m×1m范围内的留茬，取平均高度。
        秸秆含水率28%|留茬高度指地面至茬顶的高度。|不含韧皮纤维。|垄作，垄高12cm|地轮高度调至最低。
        测点避开车轮碾压处。|Maize, harvested two days earlier""",
    "straw spline_hardness": """布氏硬度计HB-3000|压头：10mm硬质合金球，载荷3000kgf|材料40Cr，调质处理
        Brinell tester, 3000 kgf""",
    "straw blade_mass": """同一台样机随机抽取5片。|质量差不大于10g|天平已校准。|Balance\tYP5001|刀片为同一质量组。
        称量前已清除油污。|Mode\tWeighing|最大差值7g""",
    "straw coating": """仪器：TT260覆层测厚仪|在机罩表面均布测3处。|底漆加面漆|测厚仪用标准片校准后使用。
        基材：Q235钢板|测点避开焊缝和边角。""",
    "digging starts": """起动方式：手拉|三次起动均成功。|要求：起动时间不超过30s|冷机起动，每次间隔2min
        起动前油箱加满，按说明书操作。|由同一名操作者起动。""",
}
DOUBTFUL_NOTES = {
    "rotary depth": """第2点作废|注：读数需乘以0.9|耕深尺前端断了2cm|尺子从5cm刻度处起量。|表中数值为与设计耕深之差。
        耕深是从耕后地表量的。|读数含3cm浮土层。|红色数字系按相邻点推算。|带*者为次日所量。|括号内为第二次的数。
        黄色底纹的三个数不是本机的。|第3点漏测，照上一点填写。|本表数据由厂家提供。|数据来源：企业自检
        以上是去年的记录。|后两点在地头转弯区内量得。|表中所填为基准线到沟底的距离。|读数单位实为英寸。
        每个数是左右两点之和。|其余测点见背面。|此表为培训用样表。|测量：从垫板上沿量起|尺未插到底，读数偏浅。
        数值省略了小数点。|零点\t+1.5 cm（未修正）|表内各值比实际大2cm。|第2行程时机具尚未调平，不能代表正常作业。
        所有读数都多了一个尺座的厚度。|耕深测定记录（调整前）|两列填反了。|左侧的数是用另一把尺量的，短一截。
        记录的是液压手柄的刻度。|数据记在毫米刻度上，单位mm|Values in italics were interpolated.
        Readings include the 20 mm base plate.|Depths are in inches.|Point 2 hit a stone and should be left out.
        The figures are deviations from the set depth.|Measured from the top of the loose soil.
        Shaded cells come from the first attempt.|Last row copied from yesterday's sheet.|The rule starts at 1 cm.
        These are the maker's own numbers.|Add 2 cm to every reading.|注：本次用的钢尺零端有1.5cm空白段。
        第三行程为返工前数据，仅留档。|耕深按耕后松土表面到沟底计。|表内数据已乘蓬松系数。|注：以上数据不作为判定依据。
        5号点压在车辙上，不应统计在内。|记录员把毫米当厘米记了。|最后一行是三个测点的平均。
        本页测的是隔壁地块的另一台旋耕机。|因下雨只测了一半，其余按前半段重复填入。|深度尺读数，实际耕深=读数-5
        蓝色字为第二天测的。|实测值应为表中数值加2。|此记录已被10月12日的记录取代。|带下划线的数据来自调机行程。
        Gauge zero sits 15 mm above the tip.|These results belong to the competitor's tiller.|Pass 2 was a setup run.
        This sheet is withdrawn.|Actual depth = reading - 5|Each entry is the deeper of two probes.
        注：测量时尺下垫有2cm厚木板。|第4点系误量相邻行程。|本表为预备试验。|耕深尺游标松动，读数可能偏大。
        注：读数未包含地表以下的前2cm。|带△的点位于田埂上，不参与计算。|表中耕深已按0.8折算。|此表系转录自厂家说明书。
        后三个数是第二台机器的。|注：为便于记录，均减去10后填写。|Values are tenths of an inch.|Subtract the 2 cm foot.
        Second column is from the old rotor.|Numbers were read off a photo.""",
    "rotary profile": """第2点起水平线抬高了5cm。|表中数值为相对第一点的高差。|拉线中间下垂约1cm，未作处理。""",
    "rotary vegetation_after": """样方：0.5m×0.5m|取样面积\t0.25 m²|取样面积(m²)\t0.5|大框未带，改用50cm见方的小框。
        用直径56cm的圆框取样。|每点只剪了半个框。|表中为烘干后的质量。|质量为两个样方之和。|样框0.5×0.5
        称的是连根带土的。|Quadrat 50 cm x 50 cm|Only a quarter of each sample was weighed.|单位：斤|样框边长0.7m。
        框内面积为半平方米。|含塑料筐350g。|本表填的是被埋入土中的植被量。|取样面积2m²|A 0.1 m2 hoop was used.""",
    "rotary clods": """筛孔为5cm。|只取了表层5cm的土。|土块按3cm和6cm分级。|第一列含第二列的质量。|取土框0.3m×0.3m
        大于8cm的土块未称，计入中间一级。|土样过2cm筛。|各级质量含筐。""",
    "rotary soil_moisture": """干土未烘至恒重。|土样在车上放了两天才称湿重。|干土为风干质量。|湿土和干土两列写反。
        称量值均带盒。|烘箱中途停电，仅烘了3小时。|干土一栏实为失水量。""",
    "rotary radius": """测量值为刀尖至刀轴管外壁的距离，刀轴管外径80mm。|表中为直径。|数值为刀尖到平台的高度。
        另加刀轴半径40mm。|读数是相对240mm样板的。|Measured to the surface of the shaft.|回转半径测定（直径）
        以刀轴上表面为零点。|表中数值不含刀座高度。|测量的是刀片长度。""",
    "rotary pto": """转速为发动机转速。|扭矩中未扣空转扭矩。|Gain: 2.5|Torque is in lbf·ft.
        传感器装在减速箱之后，速比1:2。|扭矩列是传感器输出的电压值。|扭矩显示值需除以1.5。|前两行为空载。
        Calibration factor 1.08 not applied|Speed channel logs pulses per second|Unit: daN·m""",
    "rotary bolt_torque": """螺栓均为10.9级。|所测为松开力矩。|扳手带加长杆，表中为扳手示值。|力矩单位kgf·m
        使用了4倍增力器。|直径一栏填的是扳手开口尺寸。|力矩为扳手设定值，非读数。|以上为装配线上的工艺值。
        扳手经检定示值偏大6%。""",
    "rotary oil_temperature": """运转后一栏填的是温升。|温度为华氏度。|停机20分钟后才测的油温。|测温仪示值偏高3℃。
        Temperatures in °F|实测为箱体外壁温度。|运转前温度借用室温。|实际只运转了15min。""",
    "rotary adhesion": """按GB/T 9286划格法评级，0级最好。|Rated to ASTM D3359, 5 is best.""",
    "rotary shifts": """作业量一栏填的是开试以来的累计数。|作业时间含午休1小时。|燃油按升记。|面积为两台样机合计。
        时间抄的是拖拉机小时表。|作业量系机手口述。|面积单位为亩。|4月2日的记录是事后凭回忆补的。
        Area is a running total.|Working time includes lunch.|Fuel in litres.|作业时间为下地到收工的总时间。
        面积按每遍累加，实耕两遍。|燃油一栏为油箱剩余量。|时间7.30表示7小时30分。|第2班由2号机完成。
        Hours are read off the tractor clock.|作业量为当月累计。|4月2日一行包括4月3日上午。
        燃油含拖拉机路上行驶用油。""",
    "paddy water_depth": """水深读数含尺子陷入泥中的部分。|量的是田埂顶到水面的距离。|测量途中田里放过水。
        尺子零点在泥面以下3cm。|本表实为泥脚深度。""",
    "spring clods": """土块按8cm分级。|总质量一栏只是大土块的质量。|Sieved at 40 mm.""",
    "spring tine_hardness": """仪器：里氏硬度计|标尺\tA|硬度值由HV换算而来。|表面未打磨，带脱碳层测的。
        标准块45.0HRC，实测47.0HRC|Scale: HRB|硬度计示值比标准块低2HRC。|测的是热处理前的毛坯。|圆柱面修正量尚待计入。
        每件第一点为试打，不作数。|按HRA标尺测定。""",
    "spring draft": """牵引阻力含被拖拖拉机的滚动阻力。|时间为往返合计。|阻力为峰值。|Draft includes the towed tractor.
        拉力计读数为公斤力。|两只拉力计并联，表中为其中一只。|测区实际只有40m。""",
    "straw stubble": """留茬高度从垄沟底量起。|每点只量了最高的一株。|Heights in inches|高度含垄高12cm。
        表中是割前的株高。|以垄沟为基准。""",
    "straw spline_hardness": """仪器\t洛氏硬度计 HR-150A|标尺\tB（100kgf，钢球）|Vickers tester, 30 kgf
        表中为压痕直径。""",
    "straw blade_mass": """刀片连同销轴一起称。|每个数为两片的质量。|天平未去皮。|Weighed in pairs.
        称量时带包装纸，约6g。|数值为与800g砝码之差。""",
    "straw coating": """读数单位为mil。|基体上读数为8μm，没有清零。|厚度含镀锌层。|仪器设在英制档。|所测为湿膜厚度。""",
    "digging starts": """第2次未能起动，所记为放弃时的时间。|秒表从第二次拉绳开始计。|Times are from the second pull.
        时间不含预热的20秒。""",
}
HARMLESS_REMARKS = {
    "rotary depth": """正常|有残茬|靠近地头|车辙处|土较湿|左侧|合格|距起点10m|该处土质较硬|有小石块|垄沟|已复核|偏浅
        near the ditch|wet patch|ok|地头附近|有根茬|土壤偏干|轮辙|右侧|略深|最大值|行程起点|遇硬土层|草多|stony
        headland|tyre track|min|地中|土壤松软|有秸秆|沟边|返程|稍有起伏|—|符合|近树林|玉米根""",
    "rotary bolt_torque": """刀座螺栓|有油污|低于要求|有弹簧垫圈|无松动|齿轮箱|悬挂架|新换|偏低|已涂标记""",
    "rotary shifts": """更换刀片2把|下午转阴|停机20min清理缠草|加油40L|调整链条张紧度|地块较小，转弯多
        上午调试后开始作业|累计满120h|replaced two blades|rain after lunch|正常作业|紧固刀座螺栓|换班|夜班|黏土地
        转移地块30min|清理刀轴2次，用时15min|皮带打滑，张紧|加注齿轮油0.5L|中午休息1h|greased bearings""",
    "spring tine_hardness": """根部|工作端|超差|距端部20mm""",
    "straw blade_mass": """1号刀|最重|有毛刺""",
}
DOUBTFUL_REMARKS = {
    "rotary depth": """作废|估计值|尺没插到底|照上一点填|量的是垄台|碰到石头，读数不对|含浮土|+2cm|次日补的数|记不清了
        没量，按平均写|尺子歪了|guessed|rule slipped|read by eye|此点不要|石头顶住，未到沟底|同上点，未量|目估|抄错行
        实为15.3|相邻两点均值|not a real reading|approx.|2nd try|尺碰石块|非作业区|看不清|后补|重复上一点
        ditto, not taken|off the plot""",
    "rotary bolt_torque": """扳手到头未响|重新拧紧后测|松开力矩""",
    "rotary shifts": """本班作废|含午休1h|两班合记|面积为估计|与上一行重复记录|另一台样机|时间应为360|includes lunch
        其中1h为修车|该班面积并入次日|表坏了，时间是大概数|计划数，未执行""",
    "spring tine_hardness": """压痕重叠|试样晃动|标准块""",
    "straw blade_mass": """带螺栓|旧刀，非本批""",
}


def cases(texts):
    return [(where, text.strip()) for where, listed in texts.items() for text in listed.replace("\n", "|").split("|")]


def with_note(where, note, *, above=False):
    line = ",".join(f'"{cell}"' for cell in note.split("\t"))
    return "\n".join([line, *FORMS[where]] if above else [*FORMS[where], line])


def with_remark(where, remark):
    heading, first, *others = FORMS[where]
    return "\n".join([f"{heading},备注", f'{first},"{remark}"', *others])


def asked(where, content):
    return [problem.describe("en") for problem in read(where, content).findings.problems]


@pytest.mark.parametrize("where", HARMLESS_NOTES)
def test_what_any_form_says_passes(where):
    found = {
        note: asked(where, with_note(where, note, above=True)) for _, note in cases({where: HARMLESS_NOTES[where]})
    }
    assert {note: questions for note, questions in found.items() if questions} == {}


@pytest.mark.parametrize("where", DOUBTFUL_NOTES)
def test_a_note_that_may_change_the_readings_is_put_to_a_person(where):
    assert not asked(where, "\n".join(FORMS[where]))
    notes = [note for _, note in cases({where: DOUBTFUL_NOTES[where]})]
    assert [note for note in notes if not asked(where, with_note(where, note))] == []


def test_remarks_beside_readings_are_told_apart():
    assert [text for where, text in cases(HARMLESS_REMARKS) if asked(where, with_remark(where, text))] == []
    assert [text for where, text in cases(DOUBTFUL_REMARKS) if not asked(where, with_remark(where, text))] == []


@pytest.mark.parametrize(
    ("where", "content", "is_asked"),
    [
        ("rotary vegetation_after", "测点,取样面积(m²),植被质量(g)\n1,0.25,83\n2,0.25,61", True),
        ("rotary vegetation_after", "测点,取样面积(m²),植被质量(g)\n1,1,83\n2,1,61", False),
        ("rotary depth", "测点,耕深(cm)\n1,13.3\n换了一块地\n2,11.2", True),
        ("rotary depth", "测点,耕深(cm)\n1,13.3\n2,9999\n3,11.2", True),
    ],
)
def test_a_table_may_itself_show_that_something_differs(where, content, is_asked):
    assert bool(read(where, content).findings.doubts) == is_asked


def test_a_harmless_clause_does_not_cover_for_its_neighbour():
    note = "按GB/T 5668测定，结果合格，表中数值为与设计耕深之差。本记录涂改无效。"
    (question,) = asked("rotary depth", with_note("rotary depth", note))
    assert "表中数值为与设计耕深之差" in question


@pytest.mark.parametrize(
    ("where", "note", "rows"),
    [
        ("rotary depth", "读数含垫板厚度20mm。", "cm; 11.3; 9.2; 10.9"),
        ("rotary vegetation_after", "质量均含袋重，每只袋子12 g。", "g; 71; 49; 80"),
    ],
)
def test_an_offset_that_a_note_gives_is_offered(where, note, rows):
    content = with_note(where, note)
    (doubt,) = [doubt for doubt in read(where, content).findings.doubts if doubt.kind == "remark"]
    assert rows_of(where, content, **doubt.answers[0].change) == table(rows)


@pytest.mark.parametrize(
    ("style", "legend"),
    [
        ({"font": Font(color="FF0000")}, "红字是后来填的。"),
        ({"font": Font(italic=True)}, "Italics: not measured."),
        ({"fill": PatternFill("solid", fgColor="FFFF00")}, "黄色底纹为推算值"),
    ],
)
def test_readings_that_a_legend_singles_out_can_be_left_out(style, legend):
    book = Workbook()
    for row in (["测点", "耕深(cm)"], [1, 13.3], [2, 11.2], [3, 12.9]):
        book.active.append(row)
    for name, value in style.items():
        setattr(book.active["B3"], name, value)
    assert len(rows_of("rotary depth", saved(book))) == 3
    book.active.append([legend])
    (doubt,) = read("rotary depth", saved(book)).findings.doubts
    assert [str(row["cm"]) for row in rows_of("rotary depth", saved(book), **doubt.answers[0].change)] == [
        "13.3",
        "12.9",
    ]
