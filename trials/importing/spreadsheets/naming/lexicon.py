"""The terms that engineers use in headings, under the notion that each stands for.

A pack's names and a file's headings are read with the same lexicon, so it need not know any standard. A word that is
not listed is a notion of its own: a heading that has one is never taken for a column whose names lack it. A term under
two notions stands for both. An English term has _ for a space, and may take a plural s.
"""

from trials.importing.spreadsheets import words

_QUANTITIES = {
    "mass": "质量 重 称重 称量值 称得 鲜重 mass weighed weighing wt 合质量",
    "time": "多久 run_time 小时 分钟数 时间 时长 用时 历时 耗时 费时 工时 时数 小时数 秒数 计时 time duration hour "
    "timing start_time time_to_start 经历时间 台时 秒表读数 秒表示值 stopwatch_reading 已用时间 服役时间 "
    "hours_in_service hours_run",
    "length": "长度 长 全长 总长 最长 距离 路程 跨度 跨距 段长 length long longest distance dist span spanned "
    "stretch 测程 垂距 标杆间距离 标杆间距 标杆距离",
    "depth": "深度 深 depth deep 耕层厚度 depth_of_cut 水位",
    "height": "高度 高 高程 标高 height elevation",
    "width": "有效幅宽 幅宽度 宽幅 宽度 宽 幅宽 幅 width swath",
    "thickness": "厚度 厚 thickness dft",
    "radius": "至轴心距离 到轴心距离 至刀轴中心距离 到刀轴中心距离 半径 滚动半径 radius radii 动力半径 rolling_radius",
    "diameter": "螺纹 thread 直径 diameter dia 大径 螺纹代号 螺栓型号",
    "gap": "缝 间隙 缝隙 隙 gap clearance 缝宽 离缝 空隙",
    "size": "规格型号 尺寸 规格 size dimension 螺纹代号",
    "area": "几亩 班产量 亩积 面积 作业量 工作量 亩数 公顷数 area acreage hectare 还田面积 生产量 daily_output",
    "temperature": "温度 温 油温 温升 气温 室温 temperature temp starting_oil_temperature",
    "torque": "扭矩 力矩 扭力 扭力矩 torque moment 扭矩仪",
    "force": "拉力表 拉力计 测力计 load_cell 阻力 拉力 力 force resistance pull draft draught 测力仪 dynamometer "
    "拉力传感器",
    "pressure": "压力 压强 pressure",
    "speed": "转速 旋转速度 speed 转速表",
    "velocity": "速度 车速 velocity",
    "hardness": "硬度 hardness",
    "firmness": "抗压强度 ci 坚实度 紧实度 坚度 坚实度仪 圆锥指数 firmness compaction compactness cone_index 坚硬度 "
    "坚实程度 紧实程度 紧实度仪 圆锥贯入指数 soil_strength",
    "moisture": "土壤湿度 质量含水率 重量含水率 水分仪 gravimetric_water_content gravimetric_moisture mc 含水率 水分 "
    "水分含量 moisture moisture_content water_content 墒情 含水百分率 含水比 水分率",
    "grade": "性质 危害程度 严重程度 等级 级别 级 评级 分级 级数 类别 分类 类型 程度 grade class classification "
    "rating category severity 严重度 严重性 定级 criticality score failure_level adhesion_level",
    "count": "计数 计数器 counter 次数 数量 数目 个数 片数 把数 件数 数 周次 count quantity qty number_of no_of 只数",
    "turns": "实转圈数 转数 圈数 转动圈数 转过圈数 number_of_turns turn revolution rev 转过的圈数 wheel_rotation",
    "life": "寿命 service_life life lifetime",
    "date": "发生时间 发生日 日期 date 考核日 作业日 出车日期 年月日",
}
# What was being done, before which and after which a thing is measured.
_ACTIVITIES = (
    "试验 考核 试 测试 耕 工作 使用 运转 空运转 空转 运行 试运转 磨合 磨损 试车 开机 起动 启动 停机 停车 耕作 整地 "
    "粉碎 还田 旋耕"
)
_QUALIFIERS = {
    "before": "开机 开机时 before_run 冷机 初始 起始 开始 开始时 原始 原 初 始 冷态 新件 before initial original "
    "start at_start pre start_of before_tillage before_work before_harrowing before_running 起点 冷车 新刀 装机前 "
    "磨前 prior_to prior_to_run when_new cold starting_oil_temperature",
    "after": "跑完后 停机 after_run 停机时 停车时 热机 终止 结束 结束时 终 末 热态 after final end at_end post end_of "
    "after_tillage after_work after_harrowing after_running 终点 热车 完毕 磨后 旧刀 拆下后 ending finish hot worn",
    "wet": "湿 烘前 烘干前 干燥前 wet moist before_drying field_moist",
    "fresh": "鲜 鲜重 新鲜 fresh",
    "dry": "恒重 至恒重 至恒重后 干 烘干 烘后 烘干后 干燥后 dry dried oven_dry oven_dried after_drying 绝干 干燥",
    "total": "一共 总 全部 全 所有 总计 合计 共计 全耕层 total all whole overall 全层 entire",
    "pure": "有效作业 有效工作 纯 净 pure net effective productive",
    "cumulative": "累计 累积 已 cumulative accumulated cum until_then so_far",
    "retest": "补测 复测 重测 加测 补打 复检 复验 retest re_test recheck",
    "max": "峰值 peak 最大 最长 max maximum widest largest longest greatest",
    "mean": "平均 均值 mean average avg",
    "fine": "小块 碎土 细土 细碎 小土块 fine crushed crushing pulverisation pulverization pulverised pulverized 筛下 "
    "过筛",
    "medium": "中块 中土块 中等 medium",
    "coarse": "大块 大土块 粗 coarse large 筛上",
    "good": "合格 conforming acceptable qualified 达标",
    "overlong": "超标 不达标 不合格 超长 过长 overlong over_length overlength oversize oversized too_long "
    "unqualified 未达标 不合要求 non_conforming nonconforming",
    # These make another thing of the name that follows.
    "variant": "体积 容积 相对 风干 湿基 持水 饱和 辙 泥脚 犁底层 虚土 浮土 volumetric relative air_dry wet_basis rut",
    "missed": "未耕到 漏切 漏割 未切 未切碎 漏耕 missed uncut unworked 漏粉碎 未粉碎 unchopped",
}
_THINGS = {
    "work": "已用 掘 挖 挖掘 掘地 旋耕层 耕作层 耕松 耕痕 tilth 作业 工作 耕 耕作 旋耕 掘耕 耕层 耕地 入土 松土 "
    "作业量 工作量 使用 work worked working operating operation tillage tilling tilled harrowing ploughing plowing "
    "digging 实耕 耕翻 tilled_layer cultivation cultivated 耕迹 已用时间 服役时间 耕田 整地 耕整 实作 干活",
    "machine": "耕组 样机 机组 整机 驱动耕 machine implement harrow tiller chopper",
    "engine": "发动机 柴油机 engine",
    "tractor": "配套动力 手扶配套动力 tractor",
    "sample": "样品 试样 样 样本 小样 土样 specimen sample subsample",
    "plot": "区间 测试段 试验段 测区 测定区 测试区 试验区 区段 测段 行程 小区 plot course section 稳定区 测量段 "
    "检测段 track strip",
    "travel": "跑 机组前进 样机前进 机组行驶 走完 走过 通过 行驶 前进 行走 行进 经过 travel travelled traveled transit "
    "跑完",
    "soil": "坷垃 泥块 泥团 土团 块 土壤 土 土块 土样 泥土 碎土 细土 小土块 中土块 大土块 全耕层 soil clod earth",
    "water": "田水 水面至泥面 水面到泥面 水 水层 田面水 积水 water water_layer 淹水 灌水 standing_water ponded_water "
    "水位 泥面以上",
    "plants": "草茬 残留物 残株 植被 植物 杂草 残茬 绿肥 草 vegetation plant weed residue trash biomass crop_residue "
    "作物残茬",
    "exposed": "漂浮 没盖住 剩余 残留 残余 露出 外露 裸露 未覆盖 未被覆盖 remaining left_on exposed 未埋 未掩埋 "
    "未埋没 遗留 残存 露 unburied uncovered",
    "straw": "秸草 秸秆 茎秆 秆 straw stalk 碎秆",
    "stubble": "秸秆留茬 秸秆根茬 茬子 留茬 割茬 根茬 残茬 茬 stubble 余茬 茬口 茬桩 露茬",
    "cover": "覆盖 覆盖物 cover coverage",
    "yield": "产量 yield",
    "chop": "粉碎 切碎 chop chopped chopping",
    "cut": "割 切割 cut cutting",
    "blockage": "堵塞 拖堆 壅土 blockage clogging",
    "surface": "原地表 耕前地表 soil_surface 表面 地表 地面 地表面 田面 表层 surface ground 地上 外圆",
    "profile": "起伏 平整度 profile levelness evenness roughness",
    "datum": "线 拉线 标线 距基准线 距水平线 below_string below_datum below_line 基准线 基准 基线 水平线 水平基准线 "
    "基准面 datum line baseline reference_line string",
    "bottom": "沟底 耕底 耕层底 bottom furrow_bottom furrow",
    "frame_area": "一平米 一平方米 每平方米 单位面积 1m2 1m2内 1平方米 1平方米内 每m2 平方米 on_1_m2 per_m2 "
    "per_square_metre per_square_meter 每平米 1_m2",
    "pto": "输出 传动轴 万向节 万向节传动轴 动力输出轴 动力输出 输出轴 pto power_take_off 输入轴 input_shaft input",
    "shaft": "轴 shaft",
    "rotation": "转速 回转 旋转 转动 滚动半径 rotational rotation rotary turning swing",
    "wheel": "后轮 驱动轮 轮子 车轮 轮 wheel drive_wheel driving_wheel 轮胎 tyre tire rolling_radius",
    "drawbar": "牵引 挂钩 drawbar traction tractive towing pulling",
    "penetration": "贯入 穿透 圆锥 penetration penetrometer cone 锥入",
    "fuel": "烧油 燃油 柴油 燃料 油耗 主燃油 主油料 用油 fuel diesel",
    "oil": "润滑油 机油 齿轮油 油温 油液 副油料 oil lubricant lube lubricating_oil 润滑油料 starting_oil_temperature",
    "gearbox": "齿轮箱 变速箱 传动箱 箱内 油池 gearbox gear_box",
    "bearing": "轴承位 轴承 轴承座 轴承壳 bearing bearing_housing",
    "air": "气温 环境 空气 大气 室温 air ambient 外界 周围 室外 outside",
    "idle": "空运行 空车 空运转 空转 运转 运行 空载 试运转 idle idling running no_load 跑合 磨合 试运行 运转时长 "
    "run_duration",
    "starting": "按下 打火 起动成功 启动成功 着车 起动 启动 着火 starting start_up startup cranking start_time "
    "time_to_start 点火 发动",
    "shift": "班内 班次 班 shift",
    "elapsed": "延续 elapsed",
    "service": "调整 保养 维护 技术保养 adjustment servicing service maintenance 保养调试 保养润滑 例行保养 "
    "routine_maintenance",
    "fault": "质量故障 故障前 故障 失效 损坏 断裂 failure fault failed breakdown broken fracture break 损坏件 故障件 "
    "失效件",
    "repair": "停机修理 停机排除 排除 修复 修理 维修 排故 处理 repair fix remedy 抢修 检修 修复更换 处理措施",
    "cause": "原因分析 责任方 原因 责任 归属 cause reason 起因 归因 原因判定 root_cause attributed responsibility",
    "part": "零件 部件 零部件 部位 名称 part component place name 损坏件 故障件 失效件 故障位置 failed_item",
    "blade": "单刀 刀片 刀 旋耕刀 粉碎刀 甩刀 弯刀 锤爪 blade knife knives flail 锤片 动刀 hammer",
    "body": "刀身 body 刀体",
    "shank": "刀柄 柄部 shank 刀把 刀柄区",
    "core": "芯部 心部 core",
    "pin": "销轴 销 刀销 粉碎刀销轴 刀片销轴 pin blade_pin knife_pin 销子",
    "spline": "花键 spline splined",
    "tine": "弹齿 掘齿 耕齿 齿 tine tooth teeth spring_tine spring_tooth 钉齿 spike",
    "shovel": "锄铲 铲 shovel sweep",
    "major": "重大 major",
    "tip": "齿端 齿尖 刀尖 刀端 端部 顶端 tip 刀顶 刃尖 tip_circle",
    "rotor": "刀辊 刀滚 耕辊 耕滚 rotor",
    "frame": "耕架 机架 frame",
    "flatness": "平面度 flatness",
    "bolt": "螺丝 螺栓 螺钉 螺纹 bolt screw thread 螺纹代号 螺栓型号",
    "nut": "螺母 螺帽 nut",
    "fastener": "紧固件 fastener",
    "tightening": "拧紧 紧固 扭紧 tightening 预紧 锁紧 上紧",
    "strength": "性能 强度 机械性能 property strength",
    "nominal": "公称 nominal",
    "coating": "漆膜总 涂层总 漆 涂层 漆膜 油漆 漆层 涂膜 涂漆 干膜 膜 coating paint film dry_film dft 涂装 喷涂 "
    "油漆层 paint_coat paint_layer",
    "adhesion": "附着力 附着 附着性能 划格 划圈 adhesion cross_cut cross_hatch 结合力 附着强度 百格 adhesion_level",
    "fatigue": "疲劳 fatigue",
    "cycle": "往复 弯曲 循环 振动 加载 cycle 摆动",
    "rockwell": "洛氏 rockwell",
    "brinell": "布氏 brinell",
    "phase": "阶段 环节 试验类别 试验类型 所属试验 phase stage",
    "symptom": "现象 情况 表现 描述 简述 故障经过 故障内容 模式 description symptom what_happened",
}
# What is worked out from readings, or says where and how they were taken.
_BESIDE = {
    "rate": "率 比 占比 比例 百分比 百分数 指数 rate ratio percentage percent share fraction index efficiency",
    "per": "每米 每亩 亩产 亩油耗 亩均 小时油耗 每公顷 公顷产量 每小时 单位 折合 折算 per specific",
    "change": "温升 差 增量 损失 失重 失水 容重 减少 磨损 变形 rise loss wear deformation change delta δ",
    "position": "记录时间 采样时间 取样时间 采集时间 完成时间 间隔 station offset_from 位置 坐标 横向 纵向 水平距离 "
    "桩号 间距 距 position lateral across along chainage spacing",
    "rig": "振幅 幅值 频率 载荷 负荷 试验力 挠度 位移 变形量 量程 分度值 保荷 保压 压头 amplitude frequency load "
    "deflection displacement stroke dwell indenter",
}
# These add nothing: how a thing was measured, and with what.
_FILLERS = (
    "各点 取样点 测定点 每点 当天 每日 日 本日 田间 现场 水平 干基 离地 捡拾 收集 标尺 daily 测定 测量 实测 检测 "
    "测试 试验 检验 检查 查定 考核 测得 测 实际 示值 读数 数值 数据 结果 记录 观测 称量 取样 采样 值 量 的 之 及 与 "
    "和 至 到 时 所用 所需 其中 本班 当班 当日 本次 每次 每片 单片 每把 单把 各 完成 消耗 耗 耗用 用量 是否 持续 "
    "发生 最长边 长边 边长 粒径 绝对 垂直 评定 标记 标识 标志 头部 框内 样方 测点 被测 初测 为 处 连续 塞尺 靠尺 "
    "直尺 平尺 钢尺 钢直尺 卷尺 钢卷尺 卡尺 游标卡尺 千分尺 深度尺 耕深尺 秒表 天平 台秤 电子秤 硬度计 测厚仪 温度计 "
    "点温计 扭力扳手 扭矩扳手 力矩扳手 扳手 仪器 仪表 measured measurement measuring actual test tested testing "
    "trial value reading result recorded observed indicated of the a an in on at to for from and with by each that "
    "ran used use taken done completed covered consumed consumption absolute vertical marking feeler feeler_gauge "
    "gauge straightedge straight_edge stopwatch wrench caliper sampling 所处 出现 今日 所花 量得 剪取 割取 捡起 挑出 "
    "单只 单件 淬火区 当时 承受 achieved applied found occurred burned collected individual sensor endured survived "
    "样方内 单程 一段 沿 方向 向下 了 几 多 有 把 对比 头标记 多少 自 从 在 过"
)

QUANTITIES, BESIDE = frozenset(_QUANTITIES), frozenset(_BESIDE)
QUALIFIERS, THINGS, STAGES = frozenset(_QUALIFIERS), frozenset(_THINGS), frozenset(("before", "after"))
# Alone, these name no sheet.
COMMON = QUANTITIES - {"moisture", "firmness", "force"}
# What a heading may leave out of a column's name, unless it tells that column from another.
UNDERSTOOD = frozenset(("work", "machine", "sample", "plot", "travel", "frame_area", "rotation", "cycle", "strength"))


def _terms() -> dict[str, frozenset[str]]:
    listed = _QUANTITIES | _QUALIFIERS | _THINGS | _BESIDE
    for stage, ending in (("before", "前"), ("after", "后")):
        listed[stage] += "".join(f" {activity}{ending} {activity}之{ending}" for activity in _ACTIVITIES.split())
    found: dict[str, frozenset[str]] = {}
    for notion, terms in ({"": _FILLERS} | listed).items():
        for term in terms.split():
            folded = words.fold(term.replace("_", " "))
            found[folded] = (found.get(folded, frozenset()) | {notion}) - {""}
    return found


TERMS = _terms()
