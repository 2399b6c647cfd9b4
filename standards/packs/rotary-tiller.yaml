# Words are given as "中文 | English", or as zh and en. docs/authoring.md explains every key.
format: tilth-pack/1
key: rotary-tiller
title: 旋耕机 | Rotary tiller
machine: 旋耕机 | Rotary tiller
number: GB/T 5668
draft: true
status: 修订草案，拟代替 2008 年版。 | A revision draft, meant to succeed the 2008 edition.
published_as:
  number: GB/T 5668-2017
  note:
    zh: 正式版本只适用于旱田，与本草案不同；其限值未经核对。
    en: It covers dry fields only, so it differs from this draft. We have not seen its limits.

plan:
  clause: "8.3"
  sample_size: 2
  level: S-1
  letter: A
  classes:
    A: {aql: 6.5, ac: 0, re: 1}
    B: {aql: 40, ac: 2, re: 3}
    C: {aql: 65, ac: 3, re: 4}
lot: {clause: 8.2.1, min: 20}
max_age_months: 6
reasons:
  type_test: 产品型式检验 | Type inspection of the product
  lot_quality: 批质量检验 | Inspection of a lot's quality
  buyer: 订货单位抽验 | Spot check by a buyer

designation:
  clause: "4"
  example: 1GKND-450
  parts:
    - label: 类别代号 | Category
      codes:
        1G: {meaning: "耕整地机械，旋耕机 | Tillage machinery, rotary tiller"}
    - label: 结构型式 | Structure
      absent: {meaning: "基本型 | Basic", sets: {structure: basic}}
      codes:
        X: {meaning: "轻小型 | Light", sets: {structure: light}}
        Q: {meaning: "加强型 | Reinforced", sets: {structure: reinforced}}
        K: {meaning: "框架型 | Frame", sets: {structure: frame}}
    - label: 传动方式 | Drive
      absent: {meaning: "侧边齿轮传动 | Side gear drive", sets: {drive: side}}
      codes:
        L: {meaning: "链传动 | Chain drive"}
        N: {meaning: "中间齿轮传动 | Centre gear drive", sets: {drive: centre}}
    - label: 联接方式 | Hitch
      absent: {meaning: "三点悬挂 | Three-point linkage", sets: {drive_shaft: true}}
      codes:
        Z: {meaning: "直接联接 | Directly coupled", sets: {drive_shaft: false}}
    - label: 刀轴数 | Rotors
      absent: {meaning: "单轴 | Single rotor", sets: {twin_rotor: false}}
      codes:
        M: {meaning: "双轴 | Twin rotor", sets: {twin_rotor: true}}
    - label: 折叠 | Folding
      absent: {meaning: "普通型 | Rigid", sets: {folding: false}}
      codes:
        D: {meaning: "折叠型 | Folding", sets: {folding: true}}
    - label: 刀轴转向 | Rotation
      absent: {meaning: "正转 | Forward"}
      codes:
        F: {meaning: "反转 | Reverse"}
    - {label: "工作幅宽 | Working width", number: working_width_cm}

product:
  model: {label: "产品型号 | Model", type: text}
  working_width_cm: {label: "工作幅宽 | Working width", unit: cm, positive: true, plausible: [65, 700], clause: 3.2}
  rated_power_kw:
    label: 配套拖拉机标定功率 | Rated power of the matched tractor
    unit: kW
    positive: true
    plausible: [8, 300]
    clause: 3.2
  design_depth_cm:
    label: 设计耕深 | Design depth
    unit: cm
    positive: true
    plausible: [6, 30]
    clause: 6.4
    help: 取使用说明书明示的耕深。 | The depth stated in the operator's manual.
  field:
    label: 作业田块 | Field
    type: choice
    choices: {dry: "旱田 | Dry field", paddy: "水田 | Paddy field"}
  drive:
    label: 最终传动型式 | Final drive
    type: choice
    choices: {side: "侧边传动 | Side drive", centre: "中间传动 | Centre drive"}
  folding: {label: "折叠式 | Folding", type: flag, default: false}
  drive_shaft:
    label: 带万向节传动轴 | Has a drive shaft
    type: flag
    default: true
    clause: 6.1
    help: 直联式旋耕机没有万向节传动轴。 | A directly coupled tiller has none.
  structure:
    label: 结构型式 | Structure
    type: choice
    required: false
    clause: 3.1
    choices: {light: "轻小型 | Light", basic: "基本型 | Basic", reinforced: "加强型 | Reinforced", frame: "框架型 | Frame"}
  twin_rotor: {label: "双轴型 | Twin rotor", type: flag, required: false, clause: 3.1}
  mass_kg: {label: "整机质量 | Mass", unit: kg, required: false, positive: true, plausible: [80, 5000], clause: 3.2}
  rotor_rpm: {label: "旋耕刀辊转速 | Tilling rotor speed", unit: r/min, required: false, positive: true, clause: 3.2}
  design_speed_km_h:
    label: 设计作业速度 | Design working speed
    unit: km/h
    required: false
    positive: true
    clause: 3.2
  rotor_radius_mm:
    label: 刀辊最大回转半径 | Largest rotor radius
    unit: mm
    required: false
    positive: true
    clause: 3.2
  blade_mount:
    label: 旋耕刀安装型式 | Blade mounting
    type: choice
    required: false
    clause: 3.2
    choices: {holder: "刀座式 | Holders", disc: "刀盘式 | Discs"}
  cut_spacing_mm:
    label: 相邻切削面间距 | Spacing of cutting planes
    unit: mm
    required: false
    positive: true
    clause: 3.2
  blade_count:
    label: 旋耕刀数量 | Number of blades
    type: whole
    required: false
    positive: true
    plausible: [12, 200]
    clause: 7.3.7
    help: 每把刀都要量回转半径。 | The radius is measured at every blade.

# Table 1. A miss is a warning, never a nonconformity. Its note 1 allows the width 10 cm either way.
product_rules:
  - {value: working_width_cm, min: "parameters.least_width_cm[table_form] - 10"}
  - {value: working_width_cm, max: "parameters.most_width_cm[table_form] + 10"}
  - {value: rated_power_kw, min: "parameters.least_kw[table_form]"}
  - {value: rated_power_kw, max: "parameters.most_kw[table_form]"}
  - {value: mass_kg_m, min: "parameters.least_kg_m[table_form]", max: "parameters.most_kg_m[table_form]"}
  - {value: rotor_rpm, min: 150, max: 350}
  - {value: design_speed_km_h, min: 1, max: 5}
  - {value: rotor_radius_mm, max: 300}
  - {value: cut_spacing_mm, min: 35, max: 85, when: "otherwise(blade_mount, 'holder') == 'holder'"}
  - {value: cut_spacing_mm, min: 100, when: "blade_mount == 'disc'"}

site:
  length_m: {label: "测区长度 | Length of the test strip", unit: m, plausible: [10, 500], clause: 7.1.1.3}
  soil_type: {label: "土壤质地 | Soil type", type: text, required: false, clause: 7.1.2}
  previous_crop: {label: "前茬作物 | Previous crop", type: text, required: false, clause: 7.1.2}
  surface: {label: "田面情况 | State of the surface", type: text, required: false, clause: 7.1.2}
  tractor: {label: "配套拖拉机型号 | Tractor used", type: text, required: false, clause: 7.1.1.2}
  rotation:
    label: 近 2～3 年轮作和耕作情况 | Crops and tillage of the last 2 to 3 years
    type: text
    required: false
    clause: 7.1.2

site_rules:
  - {value: soil_moisture_pct, min: 15, max: 25, when: "field == 'dry'"}
  - {value: length_m, min: 20}

sheets:
  soil_moisture:
    label: 土壤绝对含水率 | Soil moisture
    instruction:
      zh: 沿测区对角线布 5 点，每点自地表到 20 cm 每 5 cm 取一层，每份 30 g 以上，105 ℃ 烘至恒重；也可直接填水分测定仪的读数。
      en: >-
        At 5 points on the diagonals, take 30 g or more from each 5 cm layer down to 20 cm, and dry it at 105 ℃ until
        its mass is steady. A moisture meter's reading will also do.
    clause: 7.1.2 e)
    section: site
    shared: true
    group: layer
    group_label: 土层 | Layer
    group_names: [0-5, 5-10, 10-15, 15-20]
    least: {groups: 4, rows: 5}
    columns:
      wet_g:
        label: 湿土质量 | Wet mass
        unit: g
        required: false
        plausible: [30, 300]
        help: 扣除铝盒质量 | Net of the tin
        aliases: [湿重, 湿土重, 烘干前质量]
      dry_g:
        label: 干土质量 | Dry mass
        unit: g
        required: false
        positive: true
        plausible: [15, 300]
        help: 扣除铝盒质量 | Net of the tin
        aliases: [干重, 干土重, 烘干后质量, Oven-dry soil, Oven-dry mass]
      tare_g: {label: "铝盒质量 | Tin", unit: g, required: false, plausible: [3, 150]}
      wet_gross_g: {label: "盒加湿土 | Tin and wet soil", unit: g, required: false, plausible: [35, 450]}
      dry_gross_g: {label: "盒加干土 | Tin and dry soil", unit: g, required: false, plausible: [20, 450]}
      pct:
        label: 含水率 | Moisture
        unit: "%"
        required: false
        plausible: [3, 70]
        help: 用水分测定仪时填写 | When read from a moisture meter
        aliases: [土壤含水率, 绝对含水率, 水分, Moisture content, Water content]
    alternatives: [[wet_g, dry_g], [pct]]
    parts: [{part: dry_g, whole: wet_g}]
    tares:
      - {net: wet_g, gross: wet_gross_g, container: tare_g}
      - {net: dry_g, gross: dry_gross_g, container: tare_g}
  soil_firmness:
    label: 土壤坚实度 | Soil firmness
    instruction:
      zh: 在含水率的各测点旁，用坚实度仪按同样的土层逐层读数。
      en: Beside each moisture point, read the penetrometer in each of the same layers.
    clause: 7.1.2 f)
    section: site
    shared: true
    optional: true
    group: layer
    group_label: 土层 | Layer
    group_names: [0-5, 5-10, 10-15, 15-20]
    columns:
      mpa:
        label: 坚实度 | Firmness
        unit: MPa
        plausible: [0.02, 5]
        aliases: [土壤坚实度, 紧实度, 硬度, 贯入阻力, Cone index, Penetration resistance]
  vegetation_before:
    label: 耕前植被 | Vegetation before work
    instruction:
      zh: 沿测区对角线布 5 点，每点放 1 m² 植被框，齐地剪下框内植物后称量。
      en: At 5 points on the diagonals, lay the 1 m² frame, cut the plants inside it at ground level and weigh them.
    clause: 7.1.2 d)
    section: site
    shared: true
    least: {rows: 5}
    columns:
      g:
        label: 植被质量 | Vegetation mass
        unit: g
        plausible: [20, 5000]
        aliases: [耕前植被, 耙前植被, 耕前, 耙前, 质量, Before, Mass]
  settings:
    label: 工况设置 | Settings of the condition
    instruction:
      zh: 记下本工况所用的挡位和调整，供他人复现。
      en: Note the gear and adjustments used in this condition, so that it can be repeated.
    clause: 7.1.1.5
    section: field
    per_condition: true
    log: true
    optional: true
    columns:
      gear: {label: "作业档次 | Gear", type: text, aliases: [挡位, 档位, 作业挡次]}
      date: {label: "试验日期 | Date", type: date, required: false}
      note: {label: "备注 | Note", type: text, required: false}
  depth:
    label: 耕深 | Working depth
    instruction:
      zh: 每个工况走 3 个行程以上，行程之间留出间隔。用耕深尺约每 2 m 在左右两侧各量一点，每行程 20 点以上。
      en: >-
        Make 3 or more passes in each condition, well apart. With the depth gauge, measure on the left and the right
        about every 2 m, 20 points or more in each pass.
    clause: 7.1.3.1
    section: field
    per_condition: true
    group: pass
    group_label: 行程 | Pass
    sides: [左 | L, 右 | R]
    least: {groups: 3, rows: 20}
    columns:
      cm:
        label: 耕深 | Depth
        unit: cm
        required: false
        plausible: [2, 35]
        aliases: [耙深, 深度, Working depth, 作业深度, 耕作深度, 旋耕深度, 掘耕深度, Tillage depth, Depth of work]
      bottom_cm:
        label: 沟底至基准线 | Datum to furrow bottom
        unit: cm
        required: false
        plausible: [5, 80]
        help: 仅垄作地填写 | On ridged land only
        aliases: [沟底, Furrow bottom, Bottom]
      surface_cm:
        label: 地表至基准线 | Datum to surface
        unit: cm
        required: false
        plausible: [0, 60]
        help: 仅垄作地填写 | On ridged land only
        aliases: [地表, 垄面]
    alternatives: [[cm], [bottom_cm, surface_cm]]
    parts: [{part: surface_cm, whole: bottom_cm}]
    chart: {type: depth, of: point_depth_cm, limit_of: depth_mean_cm}
  profile:
    label: 耕后地表平整度 | Surface profile after work
    instruction:
      zh: 每个行程选一处，横跨耕幅在地表上方拉水平线，分成 10 等份，用钢板尺量各点到地表的距离。
      en: >-
        Once in each pass, stretch a level line across the worked width above the soil, divide it in 10, and measure
        down to the surface at each mark.
    clause: 7.1.3.5
    section: field
    per_condition: true
    group: pass
    group_label: 行程 | Pass
    least: {groups: 3, rows: 9, offered: 11}
    columns:
      cm:
        label: 基准线至地表距离 | Line to surface
        unit: cm
        plausible: [0, 50]
        aliases: [距离, Distance, 高度, 垂直距离, Height, 地表至基准线距离]
    chart: {type: profile, of: cm}
  clods:
    label: 碎土率 | Soil crushing
    instruction:
      zh: 每个行程取一点，挖出 0.5 m × 0.5 m 取土框内整个耕层的土，按土块最长边分三级称量。
      en: >-
        At one point in each pass, lift the whole tilled layer inside the 0.5 m × 0.5 m frame, sort the clods by their
        longest side and weigh the three sizes.
    clause: 7.1.3.3
    section: field
    per_condition: true
    least: {rows: 3}
    columns:
      fine_kg:
        label: 小于 4 cm | Under 4 cm
        unit: kg
        plausible: [1, 90]
        aliases: [＜4cm, <4cm, Fine, ≤4cm, 4cm以下, 细土, 合格土块]
      medium_kg: {label: "4～8 cm | 4 to 8 cm", unit: kg, plausible: [0, 50], aliases: [4-8cm, Medium, 4cm-8cm]}
      coarse_kg:
        label: 大于 8 cm | Over 8 cm
        unit: kg
        plausible: [0, 50]
        aliases: [＞8cm, ">8cm", Coarse, 8cm以上]
  vegetation_after:
    label: 耕后植被 | Vegetation after work
    instruction:
      zh: 每个行程取一点，把 1 m² 植被框内仍露在地表的植物剪下称量。
      en: At one point in each pass, cut and weigh what still shows above the soil inside the 1 m² frame.
    clause: 7.1.3.4
    section: field
    per_condition: true
    least: {rows: 3}
    columns:
      g:
        label: 植被质量 | Vegetation mass
        unit: g
        plausible: [0, 2000]
        aliases: [耕后植被, 耙后植被, 耕后, 耙后, 质量, After, Mass]
  pto:
    label: 动力输出轴扭矩与转速 | PTO torque and speed
    instruction:
      zh: 用扭矩转速传感器在整个行程内同步记录，至少 3 个行程；可导入记录仪的全部数据。
      en: >-
        Log torque and speed together with a transducer over the whole pass, in 3 passes or more. A logger's whole
        series may be imported.
    clause: 7.1.4.1
    section: field
    per_condition: true
    group: pass
    group_label: 行程 | Pass
    least: {groups: 3, rows: 1}
    columns:
      torque_nm:
        label: 扭矩 | Torque
        unit: N·m
        signed: true
        plausible: [20, 4000]
        aliases: [转矩, 力矩, Shaft torque]
      rpm: {label: "转速 | Speed", unit: r/min, plausible: [300, 1200], aliases: [Rotational speed, Shaft speed]}
  travel:
    label: 前进速度与打滑率 | Travel speed and slip
    instruction:
      zh: 用皮尺和秒表测机组走过 20 m 以上所用的时间。测打滑率时，数驱动轮转数，并量轮轴中心到地面的距离。
      en: >-
        Time the outfit over 20 m or more with tape and stopwatch. For slip, count the turns of a driving wheel and
        measure from its axle to the ground.
    clause: 7.1.4.2
    section: field
    per_condition: true
    optional: true
    columns:
      distance_m:
        label: 测区长度 | Distance
        unit: m
        plausible: [10, 200]
        aliases: [距离, 前进距离, 行程长度, 长度, 测定距离, Length, 行驶距离, Run length]
      seconds:
        label: 通过时间 | Time
        type: duration
        unit: s
        positive: true
        plausible: [3, 300]
        aliases: [时间, 用时, 行驶时间, 作业时间, 所用时间, Travel time, Elapsed time]
      wheel_radius_m:
        label: 驱动轮半径 | Wheel radius
        unit: m
        required: false
        positive: true
        plausible: [0.3, 1.2]
        aliases: [轮子半径]
      wheel_turns:
        label: 驱动轮转数 | Wheel turns
        required: false
        positive: true
        plausible: [2, 60]
        aliases: [圈数, 转数, 驱动轮圈数]
  timed_shifts:
    label: 生产查定班次 | Timed shifts
    instruction:
      zh: 连续查定 3 个班次，每班作业 6 h 以上；量出面积，时间记到秒。
      en: Time 3 shifts in a row, each with 6 h of work or more. Measure the area, and note times to the second.
    clause: 7.2.1.3
    section: reliability
    log: true
    least: {rows: 3}
    columns:
      date: {label: "日期 | Date", type: date, required: false}
      area_hm2: {label: "作业面积 | Area worked", unit: hm², plausible: [0.3, 30], aliases: [作业量, 面积, Area]}
      pure_s:
        label: 纯工作时间 | Pure working time
        type: duration
        unit: s
        plausible: [7200, 50000]
        aliases: [纯作业时间, Pure time, Net working time]
      work_s:
        label: 作业时间 | Working time
        type: duration
        unit: s
        plausible: [7200, 57600]
        aliases: [班次作业时间, 工作时间, 作业时长, Work time, Duration, Operating time, Hours worked]
    parts: [{part: pure_s, whole: work_s}]
  shifts:
    label: 可靠性考核班次 | Shifts of the reliability run
    instruction:
      zh: 每台样机以设计速度作业满 120 h，每班记一行，时间记到分钟。超出 120 h 的部分不计。
      en: Each machine works 120 h at its design speed. Note each shift, to the minute. Time past 120 h is left out.
    clause: 7.2.1
    section: reliability
    log: true
    columns:
      date: {label: "日期 | Date", type: date, aliases: [作业日期, 试验日期]}
      work_min:
        label: 作业时间 | Working time
        type: duration
        unit: min
        plausible: [10, 960]
        aliases: [班次作业时间, 工作时间, 作业时长, Work time, Duration, Operating time, Hours worked]
      area_hm2: {label: "作业量 | Area worked", unit: hm², plausible: [0.01, 40], aliases: [作业面积, 面积, Area]}
      pure_min:
        label: 纯工作时间 | Pure working time
        type: duration
        unit: min
        required: false
        plausible: [10, 960]
        aliases: [纯作业时间, Pure time]
      service_min:
        label: 调整保养时间 | Adjustment and servicing
        type: duration
        unit: min
        required: false
        plausible: [0, 480]
      shift_min: {label: "班次时间 | Shift time", type: duration, unit: min, required: false, plausible: [10, 1440]}
      total_min: {label: "总延续时间 | Elapsed time", type: duration, unit: min, required: false, plausible: [10, 1440]}
      fuel_kg:
        label: 燃油 | Fuel
        unit: kg
        required: false
        plausible: [0.1, 500]
        aliases: [燃油消耗, 耗油量, 油耗, 燃油消耗量, Fuel used, Fuel consumption]
      note: {label: "备注 | Note", type: text, required: false}
    parts:
      - {part: pure_min, whole: work_min}
      - {part: work_min, whole: shift_min}
      - {part: shift_min, whole: total_min}
  failures:
    label: 故障记录 | Failures
    instruction:
      zh: 每次故障记一条，性能试验中发生的也要记。没有故障就留空。
      en: One row for each failure, those of the performance test too. Leave it empty if there was none.
    clause: 7.2.1
    section: reliability
    log: true
    may_be_empty: true
    columns:
      date: {label: "日期 | Date", type: date, required: false, aliases: [故障日期, 发生日期]}
      phase:
        label: 试验阶段 | Phase
        type: choice
        choices: {reliability: "可靠性考核 | Reliability run", performance: "性能试验 | Performance test"}
        aliases: [阶段]
      part: {label: "故障部位 | Part", type: text, required: false, aliases: [零部件, 名称]}
      description:
        label: 故障情况及排除方法 | What happened, and the remedy
        type: text
        required: false
        aliases: [故障模式, 故障现象, Description, 故障描述, 故障情况]
      severity:
        label: 故障类别 | Severity
        type: whole
        choices: {1: "致命故障 | Fatal", 2: "严重故障 | Severe", 3: "一般故障 | Ordinary", 4: "轻度故障 | Minor"}
        aliases: [故障等级, 故障分类, 严重程度, 类别, Class]
      cause:
        label: 故障原因 | Cause
        type: choice
        choices: {machine: "样机本身 | The machine", tractor: "配套动力 | The tractor", misuse: "使用不当 | Misuse"}
        aliases: [原因, 责任]
      repair_min:
        label: 排除时间 | Repair time
        type: duration
        unit: min
        plausible: [0, 1440]
        aliases: [故障排除时间, 修复时间, 修理时间, 维修时间]
        instrument: false
      at_min:
        label: 故障时累计作业时间 | Working time until then
        type: duration
        unit: min
        required: false
        plausible: [0, 20000]
        aliases: [累计作业时间, 累计工作时间]
        instrument: false
      at_hm2:
        label: 故障时累计作业量 | Area worked until then
        unit: hm²
        required: false
        plausible: [0, 1000]
        aliases: [累计作业量, 累计作业面积]
        instrument: false
      major:
        label: 重大故障 | Major failure
        type: flag
        required: false
        asked_when: failure_enters and failures.severity == 2
        help:
          zh: 造成伤亡、样机因自身质量无法工作或损失重大。每个严重故障都须作此判断。
          en: Injury, a machine disabled by its own quality, or heavy loss. Decide this for every severe failure.
      working_part:
        label: 工作部件损坏 | Working part broken
        type: flag
        default: false
        help:
          zh: 入土或切碎部件折断、严重变形或严重损坏。
          en: A soil-engaging or cutting part broken, badly bent or badly damaged.
  wear:
    label: 零件磨损与变形 | Wear and deformation
    instruction:
      zh: 考核前后在同一部位量尺寸或称质量，每个零件记一行。
      en: Measure or weigh each wearing part at the same place before and after the run, one row for each.
    clause: 7.2.1
    section: reliability
    log: true
    optional: true
    columns:
      part: {label: "零件及部位 | Part and place", type: text, aliases: [零件, 名称, Part]}
      before_mm: {label: "试验前尺寸 | Size before", unit: mm, required: false, aliases: [试验前, Before]}
      after_mm: {label: "试验后尺寸 | Size after", unit: mm, required: false, aliases: [试验后, After]}
      before_g: {label: "试验前质量 | Mass before", unit: g, required: false, aliases: [试验前, Before]}
      after_g: {label: "试验后质量 | Mass after", unit: g, required: false, aliases: [试验后, After]}
    alternatives: [[before_mm, after_mm], [before_g, after_g]]
  fastener_grades:
    label: 紧固件性能等级 | Fastener grades
    instruction:
      zh: 在各承载连接处（刀轴、箱体、机架各梁板、悬挂板）读出螺栓和螺母的等级标记，与采购文件核对，每处记一行。
      en: >-
        Read the grade marks on bolts and nuts at the load-bearing joints (rotor, gearbox, beam, frame, side and hitch
        plates), compare them with the purchase papers, and note each joint.
    clause: 7.3.1
    section: bench
    columns:
      bolt: {label: "螺栓等级 | Bolt grade", plausible: [3.6, 12.9], aliases: [螺栓]}
      nut: {label: "螺母等级 | Nut grade", plausible: [4, 12], aliases: [螺母]}
  bolt_torque:
    label: 紧固件拧紧力矩 | Tightening torque
    instruction:
      zh: 用扭矩扳手测 10 只以上承载处的螺栓，记下直径；不是 8.8 级的还要记等级。
      en: >-
        With a torque wrench, test 10 or more bolts at load-bearing joints. Note each diameter, and the grade where it
        is not 8.8.
    clause: 7.3.2
    section: bench
    least: {rows: 10}
    columns:
      diameter_mm:
        label: 公称直径 | Nominal diameter
        unit: mm
        plausible: [6, 30]
        aliases: [直径, 规格, Diameter, 螺纹规格, Size, 螺栓规格, 螺栓直径, Bolt size, Bolt diameter]
        instrument: false
        takes_bounds: false
      nm: {label: "拧紧力矩 | Tightening torque", unit: N·m, plausible: [5, 900], aliases: [扭矩, 力矩, Torque]}
      grade:
        label: 螺栓等级 | Bolt grade
        default: 8.8
        aliases: [等级, 性能等级, Grade]
        choices:
          3.6: 3.6 级 | 3.6
          4.6: 4.6 级 | 4.6
          4.8: 4.8 级 | 4.8
          5.6: 5.6 级 | 5.6
          5.8: 5.8 级 | 5.8
          6.8: 6.8 级 | 6.8
          8.8: 8.8 级 | 8.8
          9.8: 9.8 级 | 9.8
          10.9: 10.9 级 | 10.9
          12.9: 12.9 级 | 12.9
  oil_temperature:
    label: 润滑油温度 | Gearbox oil temperature
    instruction:
      zh: 刀轴以工作转速空运转至少 30 min，开机前和停机后各测一次油温，每个箱体记一行。
      en: >-
        Take the oil temperature before and after at least 30 min of idle running at working speed, one row for each
        gearbox.
    clause: 7.3.4
    section: bench
    columns:
      before_c:
        label: 运转前温度 | Before
        unit: ℃
        signed: true
        plausible: [-20, 50]
        aliases: [运转前, 试验前, 初始温度, 起始温度, 空运转前, Initial temperature, Start temperature]
      after_c:
        label: 运转后温度 | After
        unit: ℃
        signed: true
        plausible: [-10, 110]
        aliases: [运转后, 试验后, 终止温度, 结束温度, 空运转后, Final temperature, End temperature]
      idle_min:
        label: 空运转时间 | Idle-run time
        type: duration
        unit: min
        required: false
        instrument: false
        plausible: [5, 240]
        aliases: [运转时间, 空转时间, Running time]
  radius:
    label: 刀辊回转半径 | Rotor radius
    instruction:
      zh: 慢慢转动刀辊，逐把量出弯刀刀尖的回转半径。在基本信息中填写刀片数量，即可核对是否量全。
      en: >-
        Turn the rotor slowly and measure the radius at the tip of every blade. Give the number of blades in the
        inspection's details, so that none is missed.
    clause: 7.3.7
    section: bench
    least: {formula: blade_count}
    columns:
      mm: {label: "回转半径 | Radius", unit: mm, plausible: [100, 350], aliases: [半径, Tip radius]}
  adhesion:
    label: 漆膜附着力 | Paint adhesion
    instruction:
      zh: 在机罩和拖板上共选 3 处，按 JB/T 9832.2 压切，Ⅰ级记作 1。
      en: Make the cut test of JB/T 9832.2 at 3 places on the hood and the trailing board, writing grade I as 1.
    clause: 7.3.8
    section: bench
    least: {rows: 3}
    columns:
      grade: {label: "附着力等级 | Grade", type: whole, plausible: [1, 5], takes_bounds: false, aliases: [等级, 级别]}
  blade_hardness:
    label: 旋耕刀硬度 | Blade hardness
    instruction:
      zh: 每台抽 2 把刀，用洛氏硬度计在刀身和刀柄上各打 3 点。
      en: Draw 2 blades from each machine. With a Rockwell tester, take 3 points on the body and 3 on the shank of each.
    clause: 7.3.10
    section: bench
    group: piece
    group_label: 刀片 | Blade
    least: {groups: 2, rows: 3}
    columns:
      body_hrc: {label: "刀身硬度 | Body hardness", unit: HRC, band: [48, 54], plausible: [20, 70], clause: 5.3.7, aliases: [刀身, Body]}
      shank_hrc: {label: "刀柄硬度 | Shank hardness", unit: HRC, band: [38, 45], plausible: [20, 70], clause: 5.3.7, aliases: [刀柄, Shank]}

measures:
  guard_overlap_mm:
    label: 传动轴防护罩重叠量 | Overlap of the shaft guards
    unit: mm
    plausible: [0, 300]
    clause: 6.1
    help:
      zh: 量万向节传动轴护罩与输入轴护罩相互套叠的长度。
      en: How far the drive shaft's guard and the input shaft's guard overlap.
  front_guard_reach_mm:
    label: 前部防护伸出量 | Reach of the front guard
    unit: mm
    plausible: [50, 800]
    clause: "6.4 a)"
    help: 从刀尖轨迹的最前点向前量。 | Forward from the foremost point of the blades' path.
  front_guard_height_mm:
    label: 前部防护离地高度 | Height of the front guard
    unit: mm
    plausible: [100, 1000]
    clause: "6.4 a)"
  front_guard_gap_mm:
    label: 前部防护屏障间隙 | Gap in the front barrier
    unit: mm
    required: false
    plausible: [0, 300]
    clause: "6.4 a)"
    help: 仅间隔式防护填写。 | Only where the guard is a barrier with gaps.
  side_guard_reach_mm:
    label: 端部防护伸出量 | Reach of the side guards
    unit: mm
    required: false
    plausible: [50, 800]
    clause: "6.4 b)"
    help: 两端未被完全罩住时填写。 | Only where the ends are not fully covered.
  side_guard_gap_mm:
    label: 端部防护屏障间隙 | Gap in the side barriers
    unit: mm
    required: false
    plausible: [0, 300]
    clause: "6.4 b)"
    help: 仅间隔式防护填写。 | Only where the guard is a barrier with gaps.
  idle_torque_nm:
    label: 空转扭矩 | Idle torque
    unit: N·m
    plausible: [1, 60]
    clause: 7.3.3
    help:
      zh: 空运转之前，在输入轴上匀速转一圈以上，取最大值。
      en: Before the idle run, turn the input shaft steadily through a full turn or more and take the peak.
  debris_mg:
    label: 传动箱杂质干质量 | Dry debris in the gearbox
    unit: mg
    plausible: [0, 1000]
    clause: 7.3.6
    help:
      zh: 空运转停机 20 min 后滤出油中杂质，烘干称量。
      en: 20 min after the idle run, filter the oil, then dry and weigh what is caught.
  # Figures beside checks, judged when given.
  thread_grade:
    label: 螺纹公差等级 | Thread tolerance grade
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [3, 9]
    clause: 5.2.2
  pore_distance_mm:
    label: 气孔至螺孔的最近距离 | Nearest pore to a threaded hole
    unit: mm
    required: false
    plausible: [0, 300]
    clause: 5.3.1.3
    help: 加工面上没有气孔时不填。 | Leave it empty if the machined faces have no pores.
  flange_radial_grade:
    label: 接盘径向圆跳动等级 | Radial run-out grade of the flanges
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.2
  flange_face_grade:
    label: 接盘端面圆跳动等级 | Face run-out grade of the flanges
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.2
  side_plate_parallelism_mm:
    label: 侧板联接面平行度 | Parallelism of the side plate faces
    unit: mm
    required: false
    plausible: [0, 10]
    clause: 5.3.3
  beam_parallelism_mm:
    label: 横梁平行度 | Parallelism of the cross beams
    unit: mm
    required: false
    plausible: [0, 15]
    clause: 5.3.3
  gear_case_mm:
    label: 齿轮渗碳层深度 | Case depth of the gears
    unit: mm
    required: false
    plausible: [0.3, 3]
    clause: 5.3.4.2
  gear_flank_hrc:
    label: 齿轮齿面硬度 | Hardness of the gear flanks
    unit: HRC
    required: false
    plausible: [15, 70]
    clause: 5.3.4.2
  gear_core_hrc:
    label: 齿轮芯部硬度 | Hardness of the gear core
    unit: HRC
    required: false
    plausible: [15, 70]
    clause: 5.3.4.2
  clutch_body_hrc:
    label: 牙嵌离合器调质硬度 | Tempered hardness of the dog clutch
    unit: HRC
    required: false
    plausible: [15, 70]
    clause: 5.3.4.2
  clutch_teeth_hrc:
    label: 牙嵌离合器齿面硬度 | Hardness of the clutch's teeth
    unit: HRC
    required: false
    plausible: [15, 70]
    clause: 5.3.4.2
  spur_gear_grade:
    label: 圆柱齿轮精度等级 | Accuracy grade of spur gears
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.4.3
  bevel_gear_grade:
    label: 锥齿轮精度等级 | Accuracy grade of bevel gears
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.4.3
  holder_squareness_mm:
    label: 刀座对刀轴的垂直度 | Squareness of the blade holders
    unit: mm
    required: false
    plausible: [0, 10]
    clause: 5.3.6.1
  shaft_straightness_mm:
    label: 刀轴每米长度的直线度 | Straightness of the rotor shaft over a metre
    unit: mm
    required: false
    plausible: [0, 12]
    clause: 5.3.6.1
  spline_runout_grade:
    label: 刀轴花键径向圆跳动等级 | Run-out grade of the rotor spline
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.6.4
  journal_cylindricity_grade:
    label: 刀轴轴承处圆柱度等级 | Cylindricity grade of the journals
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.6.4
  sprocket_hrc:
    label: 链轮齿面硬度 | Hardness of the sprocket teeth
    unit: HRC
    required: false
    plausible: [15, 70]
    clause: 5.3.8.2
  sprocket_radial_grade:
    label: 链轮径向圆跳动等级 | Radial run-out grade of the sprockets
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.8.4
  sprocket_face_grade:
    label: 链轮端面圆跳动等级 | Face run-out grade of the sprockets
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 5.3.8.4
  sprocket_root_grade:
    label: 齿根圆直径公差等级 | Tolerance grade of the root diameter
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [6, 16]
    clause: 5.3.8.5
    help: h11 填 11。 | Write h11 as 11.
  sprocket_offset_mm:
    label: 两链轮共面偏差 | Offset between the sprockets
    unit: mm
    required: false
    plausible: [0, 5]
    clause: 5.4.1.2
  chain_guide_force_n:
    label: 滑轨对链条的推力 | Thrust of the chain guide
    unit: N
    required: false
    plausible: [10, 300]
    clause: 5.4.1.2
    help: 扣除链条自重。 | Net of the chain's own weight.

checks:
  "6.1":
    label: 万向节传动轴防护罩 | Drive shaft guard
    clause: 6.1
    when: drive_shaft
    instruction: 护罩齐全、牢靠。重叠量另行测量。 | The guard is there and secure. Its overlap is measured separately.
    requirement: 护罩齐全、牢靠。 | The guard is there and secure.
  "6.1-clutch":
    label: 传动轴安全离合器 | Safety clutch on the drive shaft
    clause: 6.1
    when: drive_shaft and rated_power_kw > 88.3
    instruction:
      zh: 配套动力超过 120 马力时，传动轴须带安全离合装置。
      en: Above 120 hp, the drive shaft must carry a safety clutch.
    requirement:
      zh: 配套动力超过 88.3 kW（120 马力）时，传动轴带有安全离合装置。
      en: Above 88.3 kW (120 hp), the drive shaft carries a safety clutch.
  "6.2":
    label: 其他外露回转件的防护 | Guards on other rotating parts
    clause: 6.2
    instruction:
      zh: 外露回转件都有防护；输入轴护罩一直包到第一个固定轴承座。
      en: Every exposed rotating part is guarded, and the input shaft's guard reaches the first fixed bearing.
  "6.3":
    label: 折叠部件自锁装置 | Lock of the folding parts
    clause: 6.3
    when: folding
    instruction:
      zh: 运输状态下能牢靠自锁，锁的颜色与整机明显不同。
      en: It locks itself firmly for transport, and its colour stands out from the machine's.
  "6.4":
    label: 顶部、后部、前部和端部防护 | Top, rear, front and side guards
    clause: 6.4
    instruction:
      zh: 四面防护齐全、坚固，不碰刀片，后部符合 GB 10395.5。尺寸另行测量。
      en: >-
        All four are present, sturdy and clear of the blades, and the rear meets GB 10395.5. Sizes are measured
        separately.
    requirement:
      zh: 四面防护齐全、坚固，不碰刀片，后部符合 GB 10395.5。
      en: All four are present, sturdy and clear of the blades, and the rear meets GB 10395.5.
  "6.5":
    label: 安全支撑装置 | Safety support
    clause: 6.5
    instruction: 有支撑装置，结构符合 GB 10395.1 的 4.8。 | A support is fitted, built as 4.8 of GB 10395.1 requires.
  "6.6":
    label: 安全标志 | Safety signs
    clause: 6.6
    instruction:
      zh: 危险处贴有符合 GB 10396 的警告标志（缠绕、飞出物、护罩、折叠范围）和注意标志（说明书、紧固润滑、保养），说明书中有图样和位置。
      en: >-
        Warnings (entanglement, thrown objects, guards, folding zone) and cautions (manual, tightening and oil,
        servicing) meet GB 10396, and the manual shows them and where they are.
  "5.3.6":
    label: 刀轴 | Rotor shaft
    clause: 5.3.6
    always_offered: true
    instruction:
      zh: 刀座垂直度在 2 mm 以内，直线度每米在 2.5 mm 以内；焊缝完好并已去应力；跳动达 7 级，圆柱度达 8 级。
      en: >-
        Holders square within 2 mm, shaft straight within 2.5 mm a metre, welds sound and stress-relieved, run-out to
        grade 7 and cylindricity to grade 8.
    figures:
      - {value: holder_squareness_mm, max: 2}
      - {value: shaft_straightness_mm, max: 2.5}
      - {value: spline_runout_grade, max: 7}
      - {value: journal_cylindricity_grade, max: 8}
  "5.3.9":
    label: 万向节传动轴 | Drive shaft
    clause: 5.3.9
    always_offered: true
    when: drive_shaft
    instruction:
      zh: 核对证明文件：传动轴及连接装置符合 GB/T 17126，护罩符合 GB/T 5263。
      en: The papers show that the shaft and its connection meet GB/T 17126, and its guard GB/T 5263.
    requirement:
      zh: 传动轴及连接装置符合 GB/T 17126，护罩符合 GB/T 5263。
      en: The shaft and its connection meet GB/T 17126, and its guard GB/T 5263.
  "5.5.1d":
    label: 密封性 | Oil tightness
    clause: "5.5.1 d)"
    instruction:
      zh: 空运转停机 20 min 后，查看箱体各动、静结合面，均不漏油。
      en: 20 min after the idle run, no fixed or moving joint of the gearbox leaks.
    requirement:
      zh: 空运转停机 20 min 后，箱体各动、静结合面均不漏油。
      en: 20 min after the idle run, no fixed or moving joint of the gearbox leaks.
  "5.5.3":
    label: 涂漆外观 | Paint finish
    clause: 5.5.3
    instruction:
      zh: 目测漆面均匀光滑、不露底，悬挂销和外露花键已防锈。附着力另行测定。
      en: >-
        By eye, the paint is even and smooth with no bare spots; hitch pins and exposed splines are protected from rust.
        Adhesion is tested separately.
    requirement:
      zh: 漆面均匀光滑、不露底，悬挂销和外露花键已防锈。
      en: The paint is even and smooth with no bare spots; hitch pins and exposed splines are protected from rust.
  "5.5.4":
    label: 操作方便性 | Ease of operation
    clause: 5.5.4
    instruction:
      zh: 照说明书操作各调整装置和换挡机构：不卡滞，锁得住，不脱挡。
      en: >-
        Work every adjustment and gear lever as the manual says. Nothing sticks, all of them lock, and no gear jumps
        out.
    requirement:
      zh: 各调整装置和换挡机构不卡滞，锁定可靠，不脱挡。
      en: No adjustment or gear lever sticks, all of them lock, and no gear jumps out.
  # Requirements that no item covers. A miss is a deviation, and is never counted.
  "5.2.1":
    label: 按批准的图样制造 | Built to approved drawings
    clause: 5.2.1
    optional: true
    instruction:
      zh: 核对图样和技术文件已获批准，样机与之相符。
      en: The drawings and documents are approved, and the machine matches them.
  "5.2.2":
    label: 螺纹公差 | Thread tolerance
    clause: 5.2.2
    optional: true
    instruction: 螺纹精度达到 GB/T 197 的 6 级。 | Threads reach grade 6 of GB/T 197.
    figures: [{value: thread_grade, max: 6}]
  "5.3.1.1":
    label: 主要铸件材料 | Material of main castings
    clause: 5.3.1.1
    optional: true
    instruction:
      zh: 查材质证明：至少为 HT200、KTH350-10 或 QT450-10。
      en: The certificates show at least HT200, KTH350-10 or QT450-10.
  "5.3.1.2":
    label: 铸件缺陷 | Casting defects
    clause: 5.3.1.2
    optional: true
    instruction: 目测无裂纹、气孔、夹砂等削弱强度的缺陷。 | By eye, no cracks, blowholes, sand or other weakening flaws.
  "5.3.1.3":
    label: 螺孔周围气孔 | Porosity near threaded holes
    clause: 5.3.1.3
    optional: true
    instruction: 加工面上距螺孔 10 mm 以内没有气孔。 | No pores within 10 mm of a threaded hole on a machined face.
    figures: [{value: pore_distance_mm, min: 10}]
  "5.3.2":
    label: 主梁接盘跳动 | Run-out of the beam flanges
    clause: 5.3.2
    optional: true
    instruction: 按 GB/T 1184，径向达 8 级，端面达 9 级。 | By GB/T 1184, grade 8 radially and grade 9 on the face.
    figures:
      - {value: flange_radial_grade, max: 8}
      - {value: flange_face_grade, max: 9}
  "5.3.3":
    label: 框架平行度 | Parallelism of the frame
    clause: 5.3.3
    optional: true
    instruction: 侧板联接面在 2 mm 以内，横梁在 3 mm 以内。 | Side plate faces within 2 mm, cross beams within 3 mm.
    figures:
      - {value: side_plate_parallelism_mm, max: 2}
      - {value: beam_parallelism_mm, max: 3}
  "5.3.4.1":
    label: 齿轮和牙嵌离合器材料 | Material of gears and dog clutch
    clause: 5.3.4.1
    optional: true
    instruction: 齿轮至少为 20CrMnTi，离合器至少为 45 钢。 | Gears of at least 20CrMnTi, the clutch of at least 45 steel.
  "5.3.4.2":
    label: 齿轮和牙嵌离合器热处理 | Heat treatment of gears and dog clutch
    clause: 5.3.4.2
    optional: true
    instruction:
      zh: 齿轮渗碳层 1.0～1.4 mm，齿面 58～64 HRC，芯部 33～48 HRC；离合器调质 23～28 HRC，齿面 45～50 HRC。
      en: >-
        Gears have a case of 1.0 to 1.4 mm, flanks of 58 to 64 HRC and a core of 33 to 48 HRC. The clutch is tempered to
        23 to 28 HRC, with teeth of 45 to 50 HRC.
    figures:
      - {value: gear_case_mm, min: 1.0, max: 1.4}
      - {value: gear_flank_hrc, min: 58, max: 64}
      - {value: gear_core_hrc, min: 33, max: 48}
      - {value: clutch_body_hrc, min: 23, max: 28}
      - {value: clutch_teeth_hrc, min: 45, max: 50}
  "5.3.4.3":
    label: 齿轮精度 | Gear accuracy
    clause: 5.3.4.3
    optional: true
    instruction: 圆柱齿轮和锥齿轮都达到 9 级。 | Spur and bevel gears both reach grade 9.
    figures:
      - {value: spur_gear_grade, max: 9}
      - {value: bevel_gear_grade, max: 9}
  "5.3.5.1":
    label: 输入轴花键尺寸 | Input shaft spline
    clause: 5.3.5.1
    optional: true
    instruction: 伸出端花键符合 GB/T 1592.3。 | The projecting spline meets GB/T 1592.3.
  "5.3.5.2":
    label: 花键轴材料 | Material of splined shafts
    clause: 5.3.5.2
    optional: true
    instruction: 至少为 40Cr；配套动力不足 18.4 kW 时可用 45 钢。 | At least 40Cr; 45 steel will do under 18.4 kW.
  "5.3.5.3":
    label: 花键公差配合 | Spline fits
    clause: 5.3.5.3
    optional: true
    instruction:
      zh: 矩形花键符合 GB/T 1144，渐开线花键符合 GB/T 3478。
      en: Straight-sided splines meet GB/T 1144, involute ones GB/T 3478.
  "5.3.8.1":
    label: 链轮材料 | Sprocket material
    clause: 5.3.8.1
    optional: true
    instruction: 至少为 45 钢。 | At least 45 steel.
  "5.3.8.2":
    label: 链轮齿面硬度 | Sprocket hardness
    clause: 5.3.8.2
    optional: true
    instruction: 齿面淬火至 40～45 HRC。 | Teeth hardened to 40 to 45 HRC.
    figures: [{value: sprocket_hrc, min: 40, max: 45}]
  "5.3.8.3":
    label: 链轮尺寸和齿形 | Sprocket size and tooth form
    clause: 5.3.8.3
    optional: true
    instruction: 与 GB/T 1243 核对。 | Compare with GB/T 1243.
  "5.3.8.4":
    label: 链轮跳动 | Sprocket run-out
    clause: 5.3.8.4
    optional: true
    instruction:
      zh: 齿根圆的径向和端面跳动达 GB/T 1184 的 10 级。
      en: Radial and face run-out at the root circle reach grade 10 of GB/T 1184.
    figures:
      - {value: sprocket_radial_grade, max: 10}
      - {value: sprocket_face_grade, max: 10}
  "5.3.8.5":
    label: 链轮齿根圆直径 | Sprocket root diameter
    clause: 5.3.8.5
    optional: true
    instruction: 偏差在 h11 以内。 | Within tolerance h11.
    figures: [{value: sprocket_root_grade, max: 11}]
  "5.3.10":
    label: 液压装置 | Hydraulics
    clause: 5.3.10
    optional: true
    instruction: 装有液压装置时，与 GB 10395.1 核对。 | Where fitted, compare with GB 10395.1.
  "5.4.1.1":
    label: 零部件检验 | Parts inspected
    clause: 5.4.1.1
    optional: true
    instruction: 查记录：装机的零部件均已检验合格。 | Records show that every part passed inspection before assembly.
  "5.4.1.2":
    label: 链传动装配 | Chain drive assembly
    clause: 5.4.1.2
    optional: true
    instruction:
      zh: 两链轮共面偏差在 0.5 mm 以内，滑轨推力约 50～100 N。
      en: Sprockets in one plane within 0.5 mm, and the guide pressing with about 50 to 100 N.
    figures:
      - {value: sprocket_offset_mm, max: 0.5}
      - {value: chain_guide_force_n, min: 50, max: 100}
  "5.4.1.4":
    label: 装配后磨合 | Running in
    clause: 5.4.1.4
    optional: true
    instruction: 整机已按刀辊工作转速磨合。 | The machine has been run in at working rotor speed.
  "5.5.1a":
    label: 传动系统响声 | Transmission noise
    clause: "5.5.1 a)"
    optional: true
    instruction: 空运转时听不到异常响声。 | No unusual noise during the idle run.
  "9.1":
    label: 使用说明书 | Operator's manual
    clause: 9.1
    optional: true
    instruction:
      zh: 按 GB/T 9480 编写，写明使用、保养和运输中的危险。
      en: Written to GB/T 9480, and states the dangers of use, servicing and transport.
  "9.2":
    label: 产品标牌 | Nameplate
    clause: 9.2
    optional: true
    instruction:
      zh: 固定在醒目处，有型号名称、配套动力、主要参数、企业名称、日期编号和执行标准。
      en: Fixed in plain view, giving model and name, power, main figures, maker, date and serial, and the standard.
  "9.3":
    label: 包装和随机文件 | Packing and papers
    clause: 9.3
    optional: true
    instruction:
      zh: 包装牢固、标识齐全，附合格证、说明书、质量保证书和装箱清单。
      en: Packed soundly and marked, with certificate, manual, warranty and packing list.

tables:
  parameters:
    label: 基本参数 | Basic parameters
    clause: 3.2
    key: 型式 | Form
    columns:
      least_width_cm: 最小幅宽（cm） | Least width (cm)
      most_width_cm: 最大幅宽（cm） | Most width (cm)
      least_kw: 最小配套动力（kW） | Least power (kW)
      most_kw: 最大配套动力（kW） | Most power (kW)
      least_kg_m: 最小每米幅宽质量（kg/m） | Least mass (kg/m)
      most_kg_m: 最大每米幅宽质量（kg/m） | Most mass (kg/m)
    rows:
      light: [75, 125, 11, 18, 150, 200]
      basic: [125, 200, 18, 48, 180, 260]
      reinforced: [125, 225, 20, 59, 200, 300]
      frame: [125, 350, 22, 100, 300, 450]
      twin: [125, 350, 29, 132, 350, 550]
      folding: [300, "-", 100, "-", 350, 500]
    row_labels:
      light: 圆梁轻小型 | Light
      basic: 圆梁基本型 | Basic
      reinforced: 圆梁加强型 | Reinforced
      frame: 框架单轴型 | Frame, single rotor
      twin: 框架双轴型 | Frame, twin rotor
      folding: 框架折叠型 | Frame, folding
  torque:
    label: 紧固件拧紧力矩 | Tightening torque
    clause: 5.5.2
    key: 公称直径（mm） | Nominal diameter (mm)
    columns: {min_nm: "最小值（N·m） | Least (N·m)", max_nm: "最大值（N·m） | Most (N·m)"}
    rows:
      8: [14, 19]
      10: [27, 38]
      12: [47, 66]
      14: [75, 106]
      16: [118, 165]
      18: [162, 227]
      20: [230, 322]
      22: [315, 441]
      24: [398, 557]

values:
  table_form:
    label: 表 1 中的型式 | Form in table 1
    clause: 3.2
    scope: product
    formula: "'folding' if folding else 'twin' if given(twin_rotor) and twin_rotor else structure"
    shown: false
  mass_kg_m:
    label: 每米幅宽质量 | Mass per metre of width
    unit: kg/m
    interval: 1
    clause: 3.2
    scope: product
    formula: 100 * mass_kg / working_width_cm

  # The site
  point_moisture_pct:
    label: 测点含水率 | Moisture at a point
    unit: "%"
    clause: 7.1.2 e)
    scope: point
    sheet: soil_moisture
    formula: otherwise(soil_moisture.pct, 100 * (soil_moisture.wet_g - soil_moisture.dry_g) / soil_moisture.dry_g)
  layer_moisture_pct:
    label: 分层含水率 | Moisture of a layer
    unit: "%"
    clause: 7.1.2 e)
    scope: group
    sheet: soil_moisture
    formula: "mean(point_moisture_pct)"
  soil_moisture_pct:
    label: 土壤绝对含水率 | Soil moisture
    unit: "%"
    clause: 7.1.2 e)
    scope: sample
    formula: "mean(layer_moisture_pct)"
  layer_firmness_mpa:
    label: 分层坚实度 | Firmness of a layer
    unit: MPa
    interval: 0.01
    clause: 7.1.2 f)
    scope: group
    sheet: soil_firmness
    formula: "mean(soil_firmness.mpa)"
  soil_firmness_mpa:
    label: 土壤坚实度 | Soil firmness
    unit: MPa
    interval: 0.01
    clause: 7.1.2 f)
    scope: sample
    formula: "mean(layer_firmness_mpa)"

  # Field performance
  point_depth_cm:
    label: 测点耕深 | Depth at a point
    unit: cm
    clause: 7.1.3.1
    scope: point
    sheet: depth
    formula: otherwise(depth.cm, depth.bottom_cm - depth.surface_cm)
    shown: false
  pass_depth_mean_cm:
    label: 行程耕深平均值 | Mean depth of a pass
    unit: cm
    clause: 7.1.3.1
    scope: group
    sheet: depth
    formula: "mean(point_depth_cm)"
  pass_depth_variance_cm2:
    label: 行程耕深方差 | Variance of depth in a pass
    unit: cm²
    interval: 0.0001
    clause: 7.1.3.2
    scope: group
    sheet: depth
    formula: "variance(point_depth_cm)"
    shown: false
  pass_depth_sd_cm:
    label: 行程耕深标准差 | SD of depth in a pass
    unit: cm
    interval: 0.01
    clause: 7.1.3.2
    scope: group
    sheet: depth
    formula: "sqrt(pass_depth_variance_cm2)"
  pass_depth_cv_pct:
    label: 行程耕深变异系数 | Coefficient of variation of a pass
    unit: "%"
    clause: 7.1.3.2
    scope: group
    sheet: depth
    formula: 100 * pass_depth_sd_cm / pass_depth_mean_cm
  pass_depth_stability_pct:
    label: 行程耕深稳定性系数 | Depth stability of a pass
    unit: "%"
    clause: 7.1.3.2
    scope: group
    sheet: depth
    formula: 100 - pass_depth_cv_pct
  depth_mean_cm:
    label: 耕深平均值 | Mean depth
    unit: cm
    clause: 7.1.3.1
    scope: condition
    formula: "mean(pass_depth_mean_cm)"
  depth_sd_cm:
    label: 耕深标准差 | SD of depth
    unit: cm
    interval: 0.01
    clause: 7.1.3.2
    scope: condition
    formula: "sqrt(mean(pass_depth_variance_cm2))"
  depth_cv_pct:
    label: 耕深变异系数 | Coefficient of variation of depth
    unit: "%"
    clause: 7.1.3.2
    scope: condition
    formula: 100 * depth_sd_cm / depth_mean_cm
  depth_stability_pct:
    label: 耕深稳定性系数 | Depth stability
    unit: "%"
    clause: 7.1.3.2
    scope: condition
    formula: 100 - depth_cv_pct
  pass_profile_mean_cm:
    label: 行程基准线至地表平均距离 | Mean distance to the surface in a pass
    unit: cm
    clause: 7.1.3.5
    scope: group
    sheet: profile
    formula: "mean(profile.cm)"
  pass_profile_sd_cm:
    label: 行程地表标准差 | SD of the surface in a pass
    unit: cm
    interval: 0.01
    clause: 7.1.3.5
    scope: group
    sheet: profile
    formula: "sd(profile.cm)"
  flatness_cm:
    label: 耕后地表平整度 | Surface flatness
    unit: cm
    clause: 7.1.3.5
    scope: condition
    formula: "mean(pass_profile_sd_cm)"
  point_crushing_pct:
    label: 测点碎土率 | Fine share at a point
    unit: "%"
    clause: 7.1.3.3
    scope: point
    sheet: clods
    formula: 100 * clods.fine_kg / (clods.fine_kg + clods.medium_kg + clods.coarse_kg)
  crushing_pct:
    label: 碎土率 | Soil crushing
    unit: "%"
    clause: 7.1.3.3
    scope: condition
    formula: "mean(point_crushing_pct)"
  vegetation_before_g:
    label: 耕前植被平均值 | Mean vegetation before
    unit: g
    interval: 0.1
    clause: 7.1.3.4
    scope: sample
    formula: "mean(vegetation_before.g)"
  vegetation_after_g:
    label: 耕后植被平均值 | Mean vegetation after
    unit: g
    interval: 0.1
    clause: 7.1.3.4
    scope: condition
    formula: "mean(vegetation_after.g)"
  cover_pct:
    label: 植被覆盖率 | Vegetation cover
    unit: "%"
    clause: 7.1.3.4
    scope: condition
    formula: 100 * (vegetation_before_g - vegetation_after_g) / vegetation_before_g

  # Power
  point_power_kw:
    label: 瞬时功率 | Power at a reading
    unit: kW
    clause: 7.1.4.1
    scope: point
    sheet: pto
    formula: pto.torque_nm * pto.rpm / 9550
    shown: false
  pass_torque_nm:
    label: 行程扭矩平均值 | Mean torque of a pass
    unit: N·m
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "mean(pto.torque_nm)"
  pass_torque_variance:
    label: 行程扭矩方差 | Variance of torque in a pass
    unit: (N·m)²
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "variance(pto.torque_nm)"
    shown: false
  pass_torque_sd_nm:
    label: 行程扭矩标准差 | SD of torque in a pass
    unit: N·m
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "sqrt(pass_torque_variance)"
  pass_pto_rpm:
    label: 行程转速平均值 | Mean PTO speed of a pass
    unit: r/min
    interval: 1
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "mean(pto.rpm)"
  pass_power_kw:
    label: 行程功率平均值 | Mean power of a pass
    unit: kW
    interval: 0.01
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "mean(point_power_kw)"
  pass_power_variance:
    label: 行程功率方差 | Variance of power in a pass
    unit: kW²
    interval: 0.0001
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "variance(point_power_kw)"
    shown: false
  pass_power_sd_kw:
    label: 行程功率标准差 | SD of power in a pass
    unit: kW
    interval: 0.01
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "sqrt(pass_power_variance)"
  torque_nm:
    label: 扭矩平均值 | Mean torque
    unit: N·m
    clause: 7.1.4.1
    scope: condition
    formula: "mean(pass_torque_nm)"
  torque_sd_nm:
    label: 扭矩标准差 | SD of torque
    unit: N·m
    clause: 7.1.4.1
    scope: condition
    formula: "sqrt(mean(pass_torque_variance))"
  pto_rpm:
    label: 动力输出轴转速平均值 | Mean PTO speed
    unit: r/min
    interval: 1
    clause: 7.1.4.1
    scope: condition
    formula: "mean(pass_pto_rpm)"
  pass_least_torque_nm:
    label: 行程最小扭矩 | Least torque of a pass
    unit: N·m
    clause: 7.1.4.1
    scope: group
    sheet: pto
    formula: "min(pto.torque_nm)"
    shown: false
  power_kw:
    label: 功率消耗 | Power consumed
    unit: kW
    interval: 0.01
    clause: 7.1.4.1
    scope: condition
    formula: "mean(pass_power_kw)"
    where: not any(pass_torque_nm < 0)
  power_sd_kw:
    label: 功率标准差 | SD of power
    unit: kW
    interval: 0.01
    clause: 7.1.4.1
    scope: condition
    formula: "sqrt(mean(pass_power_variance))"
  power_pct:
    label: 功率消耗占标定功率 | Power as a share of rated power
    unit: "%"
    clause: 5.1.1
    scope: condition
    formula: 100 * power_kw / rated_power_kw
  speed_m_s:
    label: 机组前进速度 | Travel speed
    unit: m/s
    interval: 0.01
    clause: 7.1.4.2
    scope: condition
    formula: mean(travel.distance_m / travel.seconds)
  rolled_m:
    label: 驱动轮理论行程 | Distance the wheel rolled
    unit: m
    interval: 0.01
    clause: 7.1.4.3
    scope: point
    sheet: travel
    formula: 2 * pi * travel.wheel_radius_m * travel.wheel_turns
    shown: false
  slip_pct:
    label: 机组打滑率 | Wheel slip
    unit: "%"
    clause: 7.1.4.3
    scope: condition
    formula: mean(only(100 * (1 - travel.distance_m / rolled_m), given(rolled_m)))

  # Production test
  productivity_hm2_h_m:
    label: 纯工作小时生产率 | Productivity per pure working hour
    unit: hm²/(h·m)
    interval: 0.01
    clause: 7.2.1.3
    scope: sample
    formula: sum(timed_shifts.area_hm2) / (working_width_cm / 100 * sum(timed_shifts.pure_s) / 3600)
  run_length_h:
    label: 每台考核时间 | Length of the run for each machine
    unit: h
    interval: 1
    clause: 7.2.1
    scope: product
    formula: 120
  counted_work_h:
    label: 截尾后的作业时间 | Hours up to the end of the run
    unit: h
    clause: 7.2.1
    scope: sample
    formula: lesser(worked_h, run_length_h)
    shown: false
  worked_h:
    label: 累计作业时间 | Hours worked
    unit: h
    clause: 7.2.1
    scope: sample
    formula: otherwise(sum(shifts.work_min), 0) / 60
    shown: false
  failure_enters:
    label: 故障计入考核 | The failure enters the figures
    clause: 7.2.1
    scope: point
    sheet: failures
    formula: >-
      failures.cause == 'machine' and failures.phase == 'reliability' and otherwise(failures.at_min, 0) <= 60 *
      run_length_h
    shown: false
  counted_failures:
    label: 计入的故障数 | Counted failures
    interval: 1
    clause: 7.2.1
    scope: sample
    formula: otherwise(count(failure_enters and failures.severity <= 3), 0)
    shown: false
  repair_h:
    label: 故障排除时间 | Repair time
    unit: h
    interval: 0.01
    clause: 7.2.1
    scope: sample
    formula: otherwise(sum(only(failures.repair_min, failure_enters)), 0) / 60
    shown: false
  major_failure:
    label: 发生致命或重大故障 | A fatal or major failure occurred
    clause: 7.2.1
    scope: sample
    formula: any(failure_enters and (failures.severity == 1 or (given(failures.major) and failures.major)))
    shown: false
  major_failure_left_out:
    label: 有未计入考核的重大故障 | A major failure does not enter the figures
    clause: 7.2.1
    scope: sample
    formula: any(failures.cause == 'machine' and not failure_enters and failures.major)
    shown: false
  total_work_h:
    label: 样机总作业时间 | Hours worked by all machines
    unit: h
    clause: 7.2.1
    scope: joint
    formula: "sum(counted_work_h)"
    where: sum(counted_work_h) > 0
  total_failures:
    label: 计入的故障总数 | Counted failures of all machines
    interval: 1
    clause: 7.2.1
    scope: joint
    formula: "sum(counted_failures)"
    where: "given(total_work_h)"
  faultless_machines:
    label: 无故障的样机数 | Machines with no counted failure
    interval: 1
    clause: 7.2.1.1
    scope: joint
    formula: count(counted_failures == 0)
    shown: false
  # By the note to 7.2.1.1, a machine with no failure beside one that failed enters as 120 h and one failure.
  mtbf_h:
    label: 平均故障间隔时间 | Mean time between failures
    unit: h
    clause: 7.2.1.1
    scope: joint
    formula: >-
      total_work_h / machines if total_failures == 0 else (sum(only(counted_work_h, counted_failures > 0)) +
      run_length_h * faultless_machines) / (total_failures + faultless_machines)
    lower_bound_when: faultless_machines > 0
  mtbf_lower90_h:
    label: MTBF 的 90% 单侧置信下限（供参考） | MTBF, 90 % lower confidence bound (for information)
    unit: h
    clause: 7.2.1.1
    scope: joint
    formula: mtbf_bound(total_work_h, total_failures, 0.9)
  availability_pct:
    label: 有效度 | Availability
    unit: "%"
    clause: 7.2.1.2
    scope: joint
    formula: 100 * total_work_h / (total_work_h + sum(repair_h))
  run_work_hm2_h:
    label: 考核期作业小时生产率 | Area per working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 7.2.1
    scope: sample
    formula: 60 * sum(shifts.area_hm2) / sum(shifts.work_min)
  run_pure_hm2_h:
    label: 考核期纯工作小时生产率 | Area per pure working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 7.2.1
    scope: sample
    formula: 60 * sum(only(shifts.area_hm2, given(shifts.pure_min))) / sum(only(shifts.pure_min, given(shifts.pure_min)))
  run_shift_hm2_h:
    label: 考核期班次小时生产率 | Area per shift hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 7.2.1
    scope: sample
    formula: >-
      60 * sum(only(shifts.area_hm2, given(shifts.shift_min))) / sum(only(shifts.shift_min, given(shifts.shift_min)))
  wear_mm:
    label: 尺寸磨损（变形）量 | Loss of size
    unit: mm
    interval: 0.01
    clause: 7.2.1
    scope: point
    sheet: wear
    formula: wear.before_mm - wear.after_mm
  wear_g:
    label: 质量磨损量 | Loss of mass
    unit: g
    clause: 7.2.1
    scope: point
    sheet: wear
    formula: wear.before_g - wear.after_g

  # The bench
  bolt_grade:
    label: 螺栓最低等级 | Lowest bolt grade
    graded: arabic
    clause: 7.3.1
    scope: sample
    formula: "min(fastener_grades.bolt)"
  nut_grade:
    label: 螺母最低等级 | Lowest nut grade
    graded: arabic
    interval: 1
    clause: 7.3.1
    scope: sample
    formula: "min(fastener_grades.nut)"
  torqued_bolt_grade:
    label: 测力矩螺栓的最低等级 | Lowest grade on the torque sheet
    graded: arabic
    clause: 5.5.2
    scope: sample
    formula: "min(bolt_torque.grade)"
    # Otherwise the column's default would be printed as a finding.
    where: any(bolt_torque.grade < 8.8)
  # Table 4 is for grade 8.8, which yields at 640 MPa. Grade a.b yields at 10 × a × b MPa.
  bolt_yield_mpa:
    label: 螺栓公称屈服强度 | Nominal yield strength of the bolt
    unit: MPa
    interval: 1
    clause: 5.5.2
    scope: point
    sheet: bolt_torque
    formula: 100 * floor(bolt_torque.grade) * (bolt_torque.grade - floor(bolt_torque.grade))
    shown: false
  bolt_min_nm:
    label: 拧紧力矩下限 | Least torque allowed
    unit: N·m
    clause: 5.5.2
    scope: point
    sheet: bolt_torque
    formula: torque.min_nm[bolt_torque.diameter_mm] * bolt_yield_mpa / 640
  bolt_max_nm:
    label: 拧紧力矩上限 | Most torque allowed
    unit: N·m
    clause: 5.5.2
    scope: point
    sheet: bolt_torque
    formula: torque.max_nm[bolt_torque.diameter_mm] * bolt_yield_mpa / 640
  bolts_outside:
    label: 拧紧力矩超差的螺栓数 | Bolts outside their torque range
    interval: 1
    clause: 5.5.2
    scope: sample
    formula: count(only(bolt_torque.nm < bolt_min_nm or bolt_torque.nm > bolt_max_nm, given(bolt_min_nm)))
  oil_rise_c:
    label: 润滑油温升 | Oil temperature rise
    unit: ℃
    clause: 7.3.4
    scope: sample
    formula: max(oil_temperature.after_c - oil_temperature.before_c)
  radius_spread_mm:
    label: 刀辊半径变动量 | Spread of the rotor radius
    unit: mm
    clause: 7.3.7
    scope: sample
    formula: "spread(radius.mm)"
  adhesion_grade:
    label: 漆膜附着力（最差等级） | Paint adhesion (worst grade)
    graded: roman
    interval: 1
    clause: 7.3.8
    scope: sample
    formula: "max(adhesion.grade)"
  body_points_outside:
    label: 刀身硬度超出 48～54 HRC 的点数 | Body hardness points outside 48 to 54 HRC
    interval: 1
    clause: 7.3.10
    scope: sample
    formula: count(not conforms(blade_hardness.body_hrc))
  shank_points_outside:
    label: 刀柄硬度超出 38～45 HRC 的点数 | Shank hardness points outside 38 to 45 HRC
    interval: 1
    clause: 7.3.10
    scope: sample
    formula: count(not conforms(blade_hardness.shank_hrc))

# Table 5. `factory` marks what 8.1.1 asks of every machine.
items:
  A1:
    label: 安全要求 | Safety
    grade: A
    clause: "6"
    factory: true
    instruction:
      zh: 逐条查看防护装置和安全标志，用钢卷尺量防护尺寸。
      en: Go through the guards and signs clause by clause, and measure the guards with a steel tape.
    criteria:
      - {check: "6.1"}
      - {value: guard_overlap_mm, min: 50, when: drive_shaft}
      - {check: 6.1-clutch}
      - {check: "6.2"}
      - {check: "6.3"}
      - {check: "6.4"}
      - {value: front_guard_reach_mm, min: 200}
      - {value: front_guard_height_mm, max: 400 + 10 * design_depth_cm}
      - {value: front_guard_gap_mm, max: 60, optional: true}
      - {value: side_guard_reach_mm, min: 200, optional: true}
      - {value: side_guard_gap_mm, max: 80, optional: true}
      - {check: "6.5"}
      - {check: "6.6"}
  A2:
    label: 平均故障间隔时间 | Mean time between failures
    grade: A
    clause: 5.1.2
    joint: true
    instruction:
      zh: 每台作业 120 h，记录班次和故障，各台合并计算。
      en: Run each machine for 120 h, logging shifts and failures. The machines are taken together.
    criteria: [{value: mtbf_h, min: 90}]
  A3:
    label: 耕深 | Tilling depth
    grade: A
    clause: 5.1.1
    instruction:
      zh: 用耕深尺测 3 个行程，每行程 20 点，取各行程平均值的平均。
      en: Gauge 20 points in each of 3 passes, and average the pass means.
    criteria:
      - {value: depth_mean_cm, min: 8, when: "field == 'dry'"}
      - {value: depth_mean_cm, min: 10, when: "field == 'paddy'"}
  B1:
    label: 有效度 | Availability
    grade: B
    clause: 5.1.2
    joint: true
    instruction:
      zh: 由可靠性考核的作业时间和故障排除时间算出。
      en: Worked out from the working and repair times of the reliability run.
    criteria: [{value: availability_pct, min: 95}]
  B2:
    label: 耕深稳定性 | Depth stability
    grade: B
    clause: 5.1.1
    instruction: 由耕深读数算出，不必另测。 | Worked out from the depth readings; nothing more to measure.
    criteria: [{value: depth_stability_pct, min: 85}]
  B3:
    label: 耕后地表平整度 | Surface flatness
    grade: B
    clause: 5.1.1
    instruction:
      zh: 每行程把耕幅分成 10 等份，量各点到水平线的距离。
      en: In each pass, divide the width in 10 and measure each mark from a level line.
    criteria: [{value: flatness_cm, max: 5}]
  B4:
    label: 碎土率 | Soil crushing
    grade: B
    clause: 5.1.1
    instruction:
      zh: 每行程取一框土，称出小于 4 cm 土块所占的比例。
      en: In each pass, lift one frame of soil and weigh the share under 4 cm.
    criteria: [{value: crushing_pct, min: 60}]
  B5:
    label: 植被覆盖率 | Vegetation cover
    grade: B
    clause: 5.1.1
    instruction:
      zh: 耕前称 5 点、耕后每行程称 1 点的地表植被。
      en: Weigh the vegetation at 5 points before work, and at one in each pass after.
    criteria: [{value: cover_pct, min: 60}]
  B6:
    label: 纯工作小时生产率 | Productivity
    grade: B
    clause: 5.1.1
    instruction: 连续查定 3 个班次的面积和纯工作时间。 | Take the area and pure working time of 3 shifts in a row.
    criteria:
      - {value: productivity_hm2_h_m, min: 0.12, when: "rated_power_kw < 18"}
      - {value: productivity_hm2_h_m, min: 0.19, when: "rated_power_kw >= 18"}
  B7:
    label: 主要紧固件的强度等级 | Grade of main fasteners
    grade: B
    clause: 5.5.2
    factory: true
    instruction: 查看等级标记，核对采购文件。 | Read the grade marks and compare them with the purchase papers.
    criteria:
      - {value: bolt_grade, min: 8.8}
      - {value: nut_grade, min: 8}
      - {value: torqued_bolt_grade, min: 8.8, optional: true}
  B8:
    label: 主要紧固件的拧紧力矩 | Torque of main fasteners
    grade: B
    clause: 5.5.2
    factory: true
    instruction: 用扭矩扳手测 10 只以上，与表 4 比较。 | Test 10 bolts or more with a torque wrench, against table 4.
    criteria: [{value: bolts_outside, max: 0}]
  B9:
    label: 操作方便性 | Ease of operation
    grade: B
    clause: 5.5.4
    factory: true
    instruction: 照说明书实际调整、换挡。 | Make each adjustment and gear change as the manual says.
    criteria: [{check: 5.5.4}]
  B10:
    label: 功率消耗 | Power consumption
    grade: B
    clause: 5.1.1
    instruction: 在动力输出轴上测 3 个行程的扭矩和转速。 | Log torque and speed at the PTO over 3 passes.
    criteria: [{value: power_pct, max: 85}]
  C1:
    label: 传动箱清洁度 | Gearbox cleanliness
    grade: C
    clause: 5.5.1 e)
    instruction: 空运转后过滤润滑油，称杂质的干质量。 | After the idle run, filter the oil and weigh the dried debris.
    criteria: [{value: debris_mg, max: 200}]
  C2:
    label: 刀辊半径变动量 | Spread of the rotor radius
    grade: C
    clause: 5.4.1.3
    instruction:
      zh: 量每把刀的回转半径，取最大与最小之差。
      en: Measure the radius at every blade, and take the largest less the smallest.
    criteria: [{value: radius_spread_mm, max: 15}]
  C3:
    label: 密封性 | Oil tightness
    grade: C
    clause: 5.5.1 d)
    instruction: 空运转停机 20 min 后查看各结合面。 | Look at every joint 20 min after the idle run.
    criteria: [{check: 5.5.1d}]
  C4:
    label: 空转扭矩 | Idle torque
    grade: C
    clause: 5.5.1 b)
    instruction:
      zh: 用扭矩扳手或传感器测输入轴空转所需的最大扭矩。
      en: With a torque wrench or transducer, find the peak torque that keeps the input shaft turning.
    criteria:
      - {value: idle_torque_nm, max: 15, when: "drive == 'side'"}
      - {value: idle_torque_nm, max: 20, when: "drive == 'centre'"}
  C5:
    label: 漆膜附着力 | Paint adhesion
    grade: C
    clause: 5.5.3
    factory: true
    instruction: 在机罩和拖板上压切 3 处。 | Make the cut test at 3 places on the hood and trailing board.
    criteria: [{value: adhesion_grade, max: 2}]
  C6:
    label: 涂漆外观质量 | Paint finish
    grade: C
    clause: 5.5.3
    factory: true
    instruction: 目测整机漆面和防锈处理。 | Look over the paint and the rust protection.
    criteria: [{check: 5.5.3}]
  C7:
    label: 箱体内润滑油温升 | Oil temperature rise
    grade: C
    clause: 5.5.1 c)
    instruction:
      zh: 空运转 30 min 以上，测前后油温。
      en: Take the oil temperature before and after 30 min or more of idle running.
    criteria: [{value: oil_rise_c, max: 25}]
  C8:
    label: 旋耕刀硬度 | Blade hardness
    grade: C
    clause: 5.3.7
    factory: true
    instruction: 抽 2 把刀，刀身、刀柄各测 3 点。 | On each of 2 blades, test 3 points of the body and 3 of the shank.
    criteria: [{value: body_points_outside, max: 0}, {value: shank_points_outside, max: 0}]
  F1:
    label: 刀轴 | Rotor shaft
    clause: 5.3.6
    factory: true
    instruction: 检查刀轴的形位公差和焊缝。 | Check the shaft's geometry and its welds.
    criteria: [{check: 5.3.6}]
  F2:
    label: 万向节传动轴 | Drive shaft
    clause: 5.3.9
    factory: true
    instruction: 核对传动轴及其护罩的合格证明。 | Check the certificates of the shaft and its guard.
    criteria: [{check: 5.3.9}]

run:
  clause: 7.2.1
  length: run_length_h
  progress: worked_h
  failures: counted_failures
  major_failure: major_failure

# Ordered by the text, and judged by no item.
ordered:
  - {field: soil_type}
  - {sheet: soil_firmness}
  - {sheet: travel}
  - {sheet: travel, columns: [wheel_radius_m, wheel_turns], label: "机组打滑率 | Wheel slip"}

deviations:
  - code: method
    subject: bolt_torque
    clause: 5.5.2
    factory: true
    when: any(not given(bolt_min_nm))
    message:
      zh: 有螺栓的公称直径不在拧紧力矩表内，未予判定。
      en: A bolt's diameter is not in the torque table, so that bolt was not judged.
  - code: method
    subject: timed_shifts
    clause: 7.2.1.3
    when: any(timed_shifts.work_s < 6 * 3600)
    message: 有查定班次的作业时间不足 6 h。 | A timed shift had less than 6 h of work.
  - code: unclassified
    subject: fatal_failure
    clause: 7.2.1
    when: any(failures.severity == 1 and failures.cause == 'machine')
    message: 发生了由样机本身引起的致命故障。 | A fatal failure was caused by the machine itself.
  - code: unclassified
    subject: major_failure
    clause: 7.2.1
    when: any(failure_enters and failures.severity == 2 and not given(failures.major))
    message:
      zh: 有计入考核的严重故障未认定是否属于重大故障，暂按非重大故障计算。
      en: Nobody has decided whether a severe failure of the run was major. The figures take it as not major.
  - code: method
    subject: pto
    clause: 7.1.4.1
    scope: condition
    when: any(pass_least_torque_nm < 0)
    message:
      zh: 扭矩记录中有负值，已按原值计入平均值。请核对传感器的方向和零点；行程平均值为负时不计算功率。
      en: >-
        Some torque samples are negative, and count in the mean as they were logged. Check the transducer's direction
        and zero. No power is worked out where a pass's mean is negative.
  - code: method
    subject: travel
    clause: 7.1.4.3
    scope: condition
    when: any(given(rolled_m) and travel.distance_m < 20)
    message: 测打滑率的距离不足 20 m。 | Slip was measured over less than 20 m.
  - code: method
    subject: oil_temperature
    clause: 7.3.4
    when: any(oil_temperature.idle_min < 30)
    message: 空运转不足 30 min。 | The idle run was shorter than 30 min.

notes:
  - item: A2
    clause: 7.2.1
    when: any(major_failure_left_out)
    message:
      zh: 故障记录中有由样机本身引起的重大故障，因不在可靠性考核期间内，未计入可靠性指标。
      en: The machine caused a major failure outside the reliability run, which the reliability figures leave out.
  - item: A2
    clause: 7.2.1.1
    when: faultless_machines > 0 and total_failures > 0
    printed: false
    message:
      zh: 按 7.2.1.1 的注，无故障的样机按发生 1 次故障计，所得下限即用于判定。因此两台分别发生 0 次和 2 次故障时为“> 80 h”，不合格；各发生 1 次时却为 120 h，合格。
      en: >-
        By the note to 7.2.1.1, a machine with no failure counts as having had one, and the resulting lower bound is
        judged. So 0 and 2 failures give “> 80 h”, which fails, while 1 and 1 give 120 h, which passes.

interpretations:
  full_value:
    clause: 8.1.3
    concerns: [verdict]
    choice:
      zh: 用未经修约的全数值与限值比较，恰在限值上的判为合格（限值写作“<”的除外）；修约只用于显示。
      en: >-
        The full, unrounded value is compared with the limit, and a value on the limit conforms unless the limit is
        written “<”. Rounding is for display only.
    reason: 标准没有要求先修约再比较。 | The text does not ask for rounding before comparison.
  every_condition:
    clause: 7.1.1.5
    concerns: [conditions]
    choice:
      zh: 分工况的指标须在每个判定工况下都合格。判定工况以记录指定的为准，其次是标准规定的，否则为全部工况。
      en: >-
        A figure taken per condition must conform in every judged condition. Those are the ones the record names, else
        the ones the standard names, else all.
    reason:
      zh: 标准没有说明多个工况的结果如何合并，而取平均会掩盖不合格的工况。
      en: The text does not say how conditions combine, and an average would hide a failing one.
  count_by_machine:
    clause: 8.3
    concerns: [classes]
    choice:
      zh: 每台样机的每个不合格项目各计 1 个项次；由全部样机共同得出的项目只判一次，计 1 个项次。
      en: >-
        Each failed item counts once on each machine. An item worked out from all machines together is judged once and
        counts once.
    reason:
      zh: AQL 大于 10 只能按不合格项次计；标准没有说明样机共有的指标如何计数。
      en: >-
        An AQL above 10 only makes sense for counting nonconformities, and the text does not say how a figure shared by
        the machines counts.
  major_failure:
    clause: 7.2.1
    concerns: [total_work_h, failures]
    choice:
      zh: 是否属于重大故障由检验站认定，计入考核的每个严重故障都须认定。计入考核的致命或重大故障使可靠性项目立即不合格。
      en: >-
        The station decides whether a failure is major, and must do so for every severe one that enters the figures. A
        fatal or major failure that enters them fails the reliability items at once.
    reason:
      zh: 旋耕机标准的 7.2.1 和附录 B 都用到“不能正常工作”，前者指重大故障，后者指严重故障，单凭类别无法区分。
      en: >-
        The rotary tiller standard uses “cannot work normally” both for a major failure (7.2.1) and for a severe one
        (annex B), so severity alone cannot tell them apart.
  item_counts:
    clause: 8.1.4, 8.3
    concerns: [classes]
    choice:
      zh: 检验项目以表 5 为准：A、B、C 类分别为 3、10、8 项。
      en: The items are those of table 5, which has 3, 10 and 8 in classes A, B and C.
    reason:
      zh: 表 6 写的是 3、8、9 项，与表 5 不符；只有表 5 列出了项目。
      en: Table 6 counts 3, 8 and 9, but only table 5 names the items.
  rebuilt_formulas:
    clause: 7.1.3, 7.2.1
    concerns: [depth_mean_cm, cover_pct, mtbf_h, availability_pct, productivity_hm2_h_m]
    choice:
      zh: 耕深取各行程平均值的平均值，稳定性系数为 100% 减变异系数；植被覆盖率为作业前后植被平均质量之差占作业前的百分比；平均故障间隔时间为累计作业时间除以计入的故障数；有效度为作业时间占作业与故障排除时间之和的百分比；生产率按每米幅宽每小时的作业面积计。
      en: >-
        Depth is the mean of the passes' means, and its stability 100 % less its coefficient of variation. Cover is the
        fall in the mean mass of vegetation, as a share of that before work. MTBF is the total working time over the
        failures counted. Availability is working time over the sum of working and repair time. Productivity is the area
        worked in an hour for each metre of width.
    reason: 所据文本中这些公式缺失。 | These formulas are missing from our copy of the text.
  flatness_mean:
    clause: 7.1.3.5
    concerns: [flatness_cm]
    choice: 平整度取各行程标准差的算术平均值。 | Flatness is the plain mean of the passes' standard deviations.
    reason:
      zh: 条文说的是标准差的平均值，而不是耕深所用的方均根。
      en: The clause speaks of a mean of deviations, not of the root mean square used for depth.
  slip_formula:
    clause: 7.1.4.3
    concerns: [slip_pct]
    choice:
      zh: 打滑率为 100 (2πRn − L) / 2πRn，正值表示滑转。
      en: Slip is 100 (2πRn − L) / 2πRn, and is positive when the wheel spins.
    reason:
      zh: 所据文本中公式缺失；此式符合其符号说明和正负号的注。
      en: The formula is missing from our copy. This one fits its symbols and its note on the sign.
  failures_that_enter:
    clause: 7.2.1
    concerns: [total_work_h, failures]
    choice:
      zh: 只计考核阶段由样机本身引起的故障；轻度故障不计次数，但计排除时间。每台超过 120 h 的时间和故障不计。
      en: >-
        Only failures caused by the machine during the run enter. Minor ones add repair time but are not counted. A
        machine's hours and failures past 120 h are left out.
    reason:
      zh: 标准规定定时截尾且轻度故障不计次数，但未提故障原因和轻度故障的排除时间。
      en: >-
        The text truncates by time and leaves minor failures out of the count, but is silent on causes and on the repair
        of minor failures.
  bound_is_judged:
    clause: 7.2.1.1
    concerns: [mtbf_h]
    choice:
      zh: 有样机无故障时，平均故障间隔时间是一个下限，就按这个下限判定。
      en: Where a machine had no failure, MTBF is a lower bound, and that bound is judged.
    reason:
      zh: 标准的注只说结果“大于计算值”，没有别的数可与限值比较。
      en: >-
        The note says only that the result is greater than the figure, and gives nothing else to compare with the limit.
  horsepower:
    clause: 6.1
    concerns: [A1]
    choice: 配套动力大于 88.3 kW 时才要求安全离合器。 | The safety clutch is required above 88.3 kW.
    reason:
      zh: 条文写的是 120 马力，而 120 马力的拖拉机铭牌标作 88.3 kW。
      en: The clause says 120 hp, and a tractor of 120 hp is plated as 88.3 kW.
  idle_torque_digits:
    clause: 5.5.1 b)
    concerns: [C4]
    choice:
      zh: 空转扭矩的限值：侧边传动为 15 N·m，中间传动为 20 N·m。
      en: The limit of idle torque is 15 N·m for a side drive, and 20 N·m for a centre drive.
    reason: 文本印作“l5”和“2O”，是把数字误排成了字母。 | The text prints “l5” and “2O”, with letters in place of digits.
  every_bolt:
    clause: 5.5.2
    concerns: [bolts_outside]
    choice: 只要有一只螺栓的拧紧力矩超出范围，该项目即不合格。 | One bolt outside its torque range fails the item.
    reason: 标准没有给出允许的超差比例。 | The text allows no share of bolts to be outside.
  adhesion_order:
    clause: 5.5.3
    concerns: [adhesion_grade]
    choice:
      zh: 附着力Ⅰ级最好，Ⅰ级和Ⅱ级合格，按最差的一处判定。
      en: Adhesion grade I is the best, so grades I and II conform. The worst place is judged.
    reason: “不低于Ⅱ级”说的是质量高低，不是数字大小。 | “Not below grade II” speaks of quality, not of the numeral.
  every_hardness_point:
    clause: 5.3.7, 7.3.10
    concerns: [body_points_outside, shank_points_outside]
    choice: 每个硬度测点都须在范围内。 | Every hardness point must be within its range.
    reason: 标准没有规定取平均值，也没有规定补测。 | The text provides neither for averaging nor for retests.
  table_1_ranges:
    clause: 3.2
    concerns: [design_speed_km_h, cut_spacing_mm]
    choice:
      zh: 表 1 的基本参数不参与判定；作业速度和切削面间距按各型式中最宽的范围核对。
      en: >-
        The parameters of table 1 are not judged. Working speed and cutting-plane spacing are compared with the widest
        range of any form.
    reason:
      zh: 没有检验项目涉及表 1；所据文本中这两行的合并单元格无法对应到型式。
      en: No item covers table 1, and in our copy the merged cells of those two rows cannot be matched to the forms.
  moisture_when_dry:
    clause: 5.1.1
    concerns: [soil_moisture_pct]
    choice: 土壤含水率 15%～25% 只对旱田要求。 | Soil moisture of 15 to 25 % is asked of a dry field only.
    reason:
      zh: 表 2 也规定了水耕的指标，而泡水的土壤必然更湿。
      en: Table 2 also sets limits for paddy work, and flooded soil is wetter than that.
  profile_points:
    clause: 7.1.3.5
    concerns: [flatness_cm]
    choice:
      zh: 平整度每行程测 11 点；不量两端时测 9 点。
      en: Flatness is taken at 11 points in each pass, or at 9 without the two ends.
    reason:
      zh: 10 等分有 11 个点，条文没有说明两端是否算等分点。
      en: Ten divisions give 11 marks, and the clause does not say whether the ends are among them.

# Annex B, which is informative: the station decides the severity.
failure_examples:
  - part: 万向节传动轴总成 | Drive shaft
    mode: 碎裂 | Shattered
    effect: 危及人身安全 | Endangers people
    severity: 1
  - part: 悬挂板、悬挂架、框架 | Hitch plate, headstock or frame
    mode: 断裂、脱开 | Broken or detached
    effect: 危及人身安全 | Endangers people
    severity: 1
  - part: 悬挂板、悬挂架、框架 | Hitch plate, headstock or frame
    mode: 变形、裂纹 | Bent or cracked
    effect: 影响工作 | Work is impaired
    severity: 3
  - part: 主梁、刀轴、箱体、传动轴 | Beam, rotor shaft, gearbox or shaft
    mode: 断裂、失效 | Broken or failed
    effect: 无法工作 | Cannot work
    severity: 2
  - part: 箱体、轴承座 | Gearbox or bearing housing
    mode: 裂纹 | Cracked
    effect: 仍能工作 | Still works
    severity: 3
  - part: 齿轮、链条、链轮、轴承、轴承座、轴类、小犁体 | Gear, chain, sprocket, bearing, housing, shaft or centre share
    mode: 损坏、失效 | Damaged or failed
    effect: 无法工作 | Cannot work
    severity: 2
  - {part: "拨叉 | Shift fork", mode: "断裂、失效 | Broken or failed", effect: "无法工作 | Cannot work", severity: 2}
  - {part: "拨叉 | Shift fork", mode: "变形 | Bent", effect: "影响工作 | Work is impaired", severity: 3}
  - part: 刀座或刀盘 | Blade holders or discs
    mode: 多个损坏或脱落 | Several damaged or lost
    effect: 影响工作 | Work is impaired
    severity: 3
  - {part: "刀座 | Blade holder", mode: "个别损坏 | One or two damaged", severity: 4}
  - {part: "旋耕刀 | Blades", mode: "多把断裂 | Several broken", severity: 4}
  - part: 拖板、机罩、防护罩 | Trailing board, hood or guard
    mode: 损坏 | Damaged
    effect: 仍能工作 | Still works
    severity: 4
  - part: 主要紧固件 | Main fasteners
    mode: 多个损坏 | Several damaged
    effect: 连接失效 | The joint fails
    severity: 2
  - part: 主要紧固件 | Main fasteners
    mode: 个别损坏或松动 | One or two damaged or loose
    effect: 连接未失效 | The joint holds
    severity: 3
  - {part: "机罩、防护罩、轴承盖 | Hood, guard or bearing cap", mode: "损坏或脱落 | Damaged or lost", severity: 3}
  - part: 零件结合面 | Joint faces
    mode: 严重漏油 | Heavy oil leak
    effect: 影响工作 | Work is impaired
    severity: 3
  - {part: "零件结合面 | Joint faces", mode: "漏油 | Oil leak", effect: "仍能工作 | Still works", severity: 4}
  - {part: "零件结合面 | Joint faces", mode: "渗油 | Oil seepage", severity: 4}
  - {part: "表面漆膜 | Paint", mode: "剥落 | Peeling", severity: 4}
  - {part: "黄油嘴 | Grease nipple", mode: "损坏或脱落 | Damaged or lost", severity: 4}
