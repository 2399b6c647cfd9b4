# Words are given as "中文 | English", or as zh and en. docs/authoring.md explains every key.
format: tilth-pack/1
key: paddy-harrow
title: 手扶拖拉机配套水田驱动耙 | Powered paddy harrow for walking tractors
machine: 水田驱动耙 | Powered paddy harrow
status: 所据文本没有标准编号。 | Our copy of the text bears no number.

plan:
  clause: 6.2.6
  sample_size: 2
  level: S-1
  letter: A
  classes:
    A: {aql: 6.5, ac: 0, re: 1}
    B: {aql: 40, ac: 2, re: 3}
    C: {aql: 65, ac: 3, re: 4}
lot: {clause: 6.2.4, min: 16}
reasons:
  new_product: 新产品定型鉴定 | Approval of a new product
  resumed: 更换生产厂，或停产满一年后复产 | A move to another factory, or production resumed after a year
  changed: 结构、材料或工艺有较大改变 | A major change of design, material or process
  periodic: 批量生产的定期抽查 | A periodic check of series production
  discrepancy: 出厂检验与上次型式检验差异较大 | Factory results far from the last type inspection
  authority: 质量监督部门要求 | Asked for by the quality authority

# Table 2
accuracies:
  length: {tolerance: 0.5, unit: "%", of: range, clause: 5.1.3}
  mass: {tolerance: 1.0, unit: "%", of: range, clause: 5.1.3}
  time: {tolerance: 0.5, unit: s, clause: 5.1.3}
  temperature: {tolerance: 1, unit: ℃, clause: 5.1.3}
  speed: {tolerance: 0.5, unit: "%", of: range, clause: 5.1.3}
  torque: {tolerance: 1.0, unit: "%", of: range, clause: 5.1.3}
  other: {tolerance: 2.0, unit: "%", of: range, clause: 5.1.3}

designation:
  clause: "3.1"
  example: 1BSQL-70
  parts:
    - label: 分类、类别和主要特征代号 | Category
      codes:
        1BSQ: {meaning: "耕整地机械，水田驱动耙 | Tillage machinery, powered paddy harrow"}
    - label: 传动方式 | Drive
      absent: {meaning: "齿轮传动 | Gear drive", sets: {drive: gear}}
      codes:
        L: {meaning: "链传动 | Chain drive", sets: {drive: chain}}
    - {label: "工作幅宽 | Working width", number: working_width_cm}

product:
  model: {label: "产品型号 | Model", type: text}
  working_width_cm: {label: "工作幅宽 | Working width", unit: cm, positive: true, plausible: [40, 200], clause: 3.1}
  drive:
    label: 传动方式 | Drive
    type: choice
    choices: {chain: "链传动 | Chain drive", gear: "齿轮传动 | Gear drive"}
  blade_count:
    label: 耙齿数量 | Number of tines
    type: whole
    required: false
    positive: true
    plausible: [8, 200]
    clause: 4.3.1 b)
    help: 每个齿端都要量回转半径。 | The radius is measured at every tip.

site:
  water_cm: {label: "田面水深 | Water depth", unit: cm, plausible: [0, 20], clause: "4.2.1 a)"}
  mud_cm: {label: "泥脚深度 | Mud depth", unit: cm, plausible: [5, 60], clause: "4.2.1 a)"}
  green_manure_kg_hm2:
    label: 绿肥质量 | Green manure
    unit: kg/hm²
    required: false
    plausible: [0, 60000]
    clause: "4.2.1 b)"
  stubble_cm:
    label: 割茬高度 | Stubble height
    unit: cm
    required: false
    plausible: [0, 80]
    clause: "4.2.1 c)"
    help: 秸秆还田时可不填。 | Not needed where the straw was returned.
  straw_kg_hm2:
    label: 还田秸秆质量 | Straw returned
    unit: kg/hm²
    required: false
    plausible: [0, 20000]
    clause: "4.2.1 c)"
  soil_type: {label: "土壤质地 | Soil type", type: text, required: false, clause: 5.1.1}
  previous_crop: {label: "前茬作物 | Previous crop", type: text, required: false, clause: 5.1.1}
  surface: {label: "田面情况 | State of the surface", type: text, required: false, clause: 5.1.1}
  tractor: {label: "配套拖拉机型号 | Tractor used", type: text, required: false, clause: 5.1.2}

site_rules:
  - {value: water_cm, min: 3, max: 5}
  - {value: mud_cm, max: 30}
  - {value: soil_firmness_mpa, max: 0.7}
  - {value: green_manure_kg_hm2, max: 22500, optional: true}
  - {value: stubble_cm, below: 30, when: "otherwise(straw_kg_hm2, 0) <= 0"}
  - {value: straw_kg_hm2, max: 7500, optional: true}

sheets:
  soil_firmness:
    label: 土壤坚实度 | Soil firmness
    instruction:
      zh: 在测区内选几处，用坚实度仪测 0～20 cm 耕作层，分层记录。
      en: At several places, read the penetrometer through the top 20 cm, layer by layer.
    clause: 4.2.1 d)
    section: site
    shared: true
    group: layer
    group_label: 土层 | Layer
    group_names: [0-10, 10-20]
    columns:
      mpa:
        label: 坚实度 | Firmness
        unit: MPa
        plausible: [0.02, 5]
        aliases: [土壤坚实度, 紧实度, 硬度, 贯入阻力, Cone index, Penetration resistance]
  soil_moisture:
    label: 土壤绝对含水率 | Soil moisture
    instruction:
      zh: 标准不要求；需要时分层取样，烘干前后各称一次。
      en: The standard does not ask for it. If wanted, sample by layer and weigh before and after drying.
    clause: 5.1.1
    section: site
    shared: true
    optional: true
    group: layer
    group_label: 土层 | Layer
    group_names: [0-10, 10-20]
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
  vegetation_before:
    label: 耙前植被 | Vegetation before work
    instruction:
      zh: 选 5 点，放 1 m 长、与耙幅同宽的框，齐地剪下框内植物称量。
      en: >-
        At 5 points, lay a frame 1 m long and as wide as the harrow, cut the plants inside it at ground level and weigh
        them.
    clause: 5.2.3
    section: site
    shared: true
    form: 表 A3 植被覆盖率测定表（耙前） | Form A3, vegetation cover (before)
    least: {rows: 5}
    columns:
      kg:
        label: 植被质量 | Vegetation mass
        unit: kg
        plausible: [0.02, 5]
        aliases: [耕前植被, 耙前植被, 耕前, 耙前, 质量, Before, Mass]
    hints: [frame_area_m2]
  water_depth_before:
    label: 耙前水深 | Water depth before work
    instruction:
      zh: 需要对比时，耙前照耙后的方法量 40 点。只作记录，不判定。
      en: For comparison, measure 40 points before work in the same way as after it. It is reported, not judged.
    clause: 5.2.4
    section: site
    shared: true
    optional: true
    form: 表 A4 水深、地表平整度测定表（耙前） | Form A4, water depth and levelness (before)
    columns:
      cm: {label: "水深 | Water depth", unit: cm, plausible: [0, 20], aliases: [水层深度]}
  settings:
    label: 工况设置 | Settings of the condition
    instruction:
      zh: 记下本工况所用的挡位和调整，供他人复现。
      en: Note the gear and adjustments used in this condition, so that it can be repeated.
    clause: A.1
    section: field
    per_condition: true
    log: true
    optional: true
    columns:
      gear: {label: "作业档次 | Gear", type: text, aliases: [挡位, 档位, 作业挡次]}
      date: {label: "试验日期 | Date", type: date, required: false}
      note: {label: "备注 | Note", type: text, required: false}
  depth:
    label: 耙深 | Working depth
    instruction:
      zh: 耙三遍后，在 3 个行程上各选 10 点，用耕深尺量泥面到耙层底的距离。
      en: >-
        After harrowing three times, gauge from the mud's surface to the bottom of the worked layer at 10 points in each
        of 3 passes.
    clause: 5.2.1
    section: field
    per_condition: true
    form: 表 A1 耙深测定表 | Form A1, harrowing depth
    group: pass
    group_label: 行程 | Pass
    least: {groups: 3, rows: 10}
    columns:
      cm:
        label: 耙深 | Depth
        unit: cm
        required: false
        plausible: [2, 35]
        aliases: [耕深, 深度, Working depth, 作业深度, 耕作深度, 旋耕深度, 掘耕深度, Tillage depth, Depth of work]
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
  clods:
    label: 碎土率 | Soil crushing
    instruction:
      zh: 耙三遍后选 5 点，压入 0.5 m × 0.5 m × 0.3 m 的取土框，排水后取出耙层土块，按最长边分两级称量。
      en: >-
        After harrowing three times, press in the 0.5 m × 0.5 m × 0.3 m frame at 5 points. Drain it, lift the worked
        layer, and weigh the clods in two sizes by their longest side.
    clause: 5.2.2
    section: field
    per_condition: true
    form: 表 A2 碎土率测定表 | Form A2, soil crushing
    least: {rows: 5}
    columns:
      fine_kg:
        label: 小于 4 cm | Under 4 cm
        unit: kg
        plausible: [1, 90]
        aliases: [＜4cm, <4cm, Fine, ≤4cm, 4cm以下, 细土, 合格土块]
      coarse_kg:
        label: 不小于 4 cm | 4 cm and over
        unit: kg
        plausible: [0, 60]
        aliases: [≥4cm, ">=4cm", ">4cm", Coarse, 4cm以上]
  vegetation_after:
    label: 耙后植被 | Vegetation after work
    instruction:
      zh: 耙三遍后选 5 点，用同一个框剪下仍露出地表的植物称量。
      en: After harrowing three times, use the same frame at 5 points to cut and weigh what still shows.
    clause: 5.2.3
    section: field
    per_condition: true
    form: 表 A3 植被覆盖率测定表 | Form A3, vegetation cover
    beside: vegetation_before
    least: {rows: 5}
    columns:
      kg:
        label: 植被质量 | Vegetation mass
        unit: kg
        plausible: [0, 2]
        aliases: [耕后植被, 耙后植被, 耕后, 耙后, 质量, After, Mass]
    hints: [frame_area_m2]
  water_depth:
    label: 耙后水深 | Water depth after work
    instruction:
      zh: 测区至少 3 个耙幅宽。耙三遍后沿两条对角线各等距量 20 点，用钢板尺量水面到泥面的距离。
      en: >-
        Use a plot at least 3 widths wide. After harrowing three times, measure from the water's surface to the mud at
        20 evenly spaced points on each diagonal.
    clause: 5.2.4
    section: field
    per_condition: true
    form: 表 A4 水深、地表平整度测定表（耙后） | Form A4, water depth and levelness (after)
    least: {rows: 40}
    columns:
      cm: {label: "水深 | Water depth", unit: cm, plausible: [0, 20], aliases: [水层深度]}
    chart: {type: profile, of: cm}
  timed_shifts:
    label: 生产率和燃油消耗 | Productivity and fuel
    instruction:
      zh: 每班记一条。面积只算一遍，时间和燃油算三遍的总和；计时精确到 1 min，录入时带上单位，如 420min。
      en: >-
        One row for each shift. Count the area once, and the time and fuel of all three harrowings. Time it to the
        minute, and type it with its unit, as in 420min.
    clause: 5.2.5
    section: reliability
    log: true
    form: 表 A5 生产率和燃油消耗汇总表 | Form A5, productivity and fuel
    columns:
      date: {label: "日期 | Date", type: date, required: false, aliases: [试验日期]}
      area_hm2: {label: "作业量 | Area worked", unit: hm², plausible: [0.05, 4], aliases: [作业面积, 面积, Area]}
      work_s:
        label: 作业时间 | Working time
        type: duration
        unit: s
        plausible: [1800, 57600]
        aliases: [工作时间, 作业时长, Work time, Duration, Operating time, Hours worked]
      fuel_kg:
        label: 燃油 | Fuel
        unit: kg
        plausible: [0.5, 60]
        aliases: [燃油消耗, 耗油量, 油耗, 燃油消耗量, Fuel used, Fuel consumption]
      lubricant_kg: {label: "润滑油 | Lubricant", unit: kg, required: false, plausible: [0, 5]}
      total_s: {label: "总延续时间 | Elapsed time", type: duration, unit: s, required: false, plausible: [1800, 86400]}
      shift_s: {label: "班次时间 | Shift time", type: duration, unit: s, required: false, plausible: [1800, 86400]}
      service_s:
        label: 调整保养时间 | Adjustment and servicing
        type: duration
        unit: s
        required: false
        plausible: [0, 28800]
      tractor_fault_s:
        label: 手扶拖拉机故障排除时间 | Repair of the tractor
        type: duration
        unit: s
        required: false
        plausible: [0, 28800]
      machine_fault_s:
        label: 驱动耙故障排除时间 | Repair of the harrow
        type: duration
        unit: s
        required: false
        plausible: [0, 28800]
      note: {label: "备注 | Note", type: text, required: false}
    parts: [{part: work_s, whole: shift_s}, {part: shift_s, whole: total_s}]
    summary:
      - {of: area_hm2, total: timed_area_hm2}
      - {under: "油料消耗 | Fuel and oil", of: fuel_kg, total: timed_fuel_kg}
      - {under: "油料消耗 | Fuel and oil", of: lubricant_kg, total: timed_lubricant_kg}
      - {under: "时间消耗 | Time", of: total_s, total: timed_total_min}
      - {under: "时间消耗 | Time", of: shift_s, total: timed_shift_min}
      - {under: "时间消耗 | Time", of: work_s, total: timed_work_min}
      - {under: "时间消耗 | Time", of: service_s, total: timed_service_min}
      - {under: "时间消耗 | Time", of: tractor_fault_s, total: timed_tractor_fault_min}
      - {under: "时间消耗 | Time", of: machine_fault_s, total: timed_machine_fault_min}
      - {under: "生产率 | Productivity", of: point_work_hm2_h, total: work_hm2_h}
      - {under: "生产率 | Productivity", of: point_shift_hm2_h, total: shift_hm2_h}
  shifts:
    label: 可靠性考核班次 | Shifts of the reliability run
    instruction: 每台样机累计作业 250 h 以上，每班记一行。 | Each machine works 250 h or more. Note each shift.
    clause: 6.2.3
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
      area_hm2: {label: "作业量 | Area worked", unit: hm², plausible: [0.01, 5], aliases: [作业面积, 面积, Area]}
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
    clause: 6.2.3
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
    clause: 5.2.6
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
  radius:
    label: 耙齿齿端回转半径 | Radius at the tine tips
    instruction:
      zh: 慢慢转动耙辊，逐个量出耙齿齿端的回转半径。在基本信息中填写耙齿数量，即可核对是否量全。
      en: >-
        Turn the roller slowly and measure the radius at the tip of every tine. Give the number of tines in the
        inspection's details, so that none is missed.
    clause: 4.3.1 b)
    section: bench
    least: {formula: blade_count}
    columns:
      mm: {label: "回转半径 | Radius", unit: mm, plausible: [100, 350], aliases: [半径, Tip radius]}

measures:
  roller_life_h:
    label: 耙辊使用寿命 | Life of the roller
    type: duration
    unit: h
    instrument: false
    plausible: [20, 2000]
    clause: "4.3.1 c)"
    help:
      zh: 耙辊失效时的累计作业时间；未失效的填已作业的时间。
      en: Hours worked until the roller failed, or so far if it has not.
  debris_mg:
    label: 传动箱杂质质量 | Debris in the gearbox
    unit: mg
    plausible: [0, 1000]
    clause: "4.3.6 b)"
    help:
      zh: 空运转 1 h、停机 30 min 后滤出油中杂质称量。
      en: After 1 h of idle running and 30 min at rest, filter the oil and weigh what is caught.
  idle_min:
    label: 装配后空运转时间 | Idle-run time after assembly
    type: duration
    unit: min
    required: false
    instrument: false
    plausible: [1, 120]
    clause: 4.3.5
  running_in_min:
    label: 空运转磨合时间 | Running-in time
    type: duration
    unit: min
    required: false
    instrument: false
    plausible: [10, 300]
    clause: 4.3.6
  # Figures beside checks, judged when given.
  journal_coaxiality_grade:
    label: 轴颈同轴度等级 | Coaxiality grade of the journals
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 4.3.1 a)
  journal_runout_grade:
    label: 轴颈径向跳动等级 | Radial run-out grade of the journals
    graded: arabic
    type: whole
    instrument: false
    required: false
    plausible: [4, 12]
    clause: 4.3.1 a)

checks:
  "4.5.1":
    label: 通用安全要求 | General safety
    clause: 4.5.1
    instruction: 对照 GB 10395.1 逐项查看。 | Go through GB 10395.1 point by point.
    requirement: 符合 GB 10395.1 的安全要求。 | The machine meets the safety requirements of GB 10395.1.
  "4.5.2":
    label: 动力切断 | Disengaging the drive
    clause: 4.5.2
    instruction: 实际操作，动力能可靠切断。 | Try it; the drive is cut without fail.
    requirement: 动力能可靠切断。 | The drive can be cut without fail.
  "4.5.3":
    label: 转动部件防护 | Guards on rotating parts
    clause: 4.5.3
    instruction:
      zh: 外露转动件都有防护，用手按压不松动、不变形。
      en: Every exposed rotating part has a guard that stands firm when pressed.
  "4.5.4":
    label: 警告标志 | Warning sign
    clause: 4.5.4
    instruction:
      zh: 罩板上靠近操作者处有耙辊伤人的警告，符合 GB 10396。
      en: The hood carries a warning of the roller, near the operator, to GB 10396.
  "4.3.1":
    label: 零部件检验 | Parts inspected
    clause: 4.3.1
    instruction:
      zh: 自制件、外协件已检验，外购件有合格证。a)～c) 另行判定。
      en: >-
        Own and subcontracted parts were inspected, and bought ones have certificates. Points a) to c) are judged
        separately.
    requirement:
      zh: 自制件、外协件已检验，外购件有合格证。
      en: Own and subcontracted parts were inspected, and bought ones have certificates.
  "4.3.1a":
    label: 耙辊轴颈同轴度及径向跳动 | Alignment and run-out of the roller journals
    clause: 4.3.1 a)
    instruction: 用百分表测两端轴颈，达到 GB/T 1184 的 7 级。 | By dial gauge, both journals reach grade 7 of GB/T 1184.
    requirement:
      zh: 两端轴颈的同轴度和径向跳动不低于 GB/T 1184 的 7 级。
      en: Both journals reach grade 7 of GB/T 1184 in coaxiality and run-out.
    figures:
      - {value: journal_coaxiality_grade, max: 7}
      - {value: journal_runout_grade, max: 7}
  "4.3.2":
    label: 装配完整和紧固 | Complete and tight
    clause: 4.3.2
    instruction: 没有错装、漏装，紧固件都已拧紧。 | No part is wrong or missing, and every fastener is tight.
  "4.3.3":
    label: 运动件和润滑 | Moving parts and lubrication
    clause: 4.3.3
    instruction:
      zh: 运动件灵活，没有卡滞和异响；润滑点已加油。
      en: They move freely and quietly, and every point is lubricated.
  "4.3.4":
    label: 链传动 | Chain drive
    clause: 4.3.4
    when: drive == 'chain'
    instruction:
      zh: 两链轮共面，有张紧装置，松紧合适。
      en: The sprockets are in one plane, and a tensioner keeps the chain right.
  "4.3.5":
    label: 空运转 | Idle run
    clause: 4.3.5
    instruction:
      zh: 以工作转速空转 5 min 以上：耙辊灵活，没有异响、异常振动和漏油。
      en: In 5 min or more at working speed the roller turns freely, with no odd noise, vibration or leak.
  "4.3.6a":
    label: 磨合后的密封性 | Oil tightness after running in
    clause: 4.3.6 a)
    instruction:
      zh: 磨合 1 h、停机 30 min 后，静结合面不渗油，动结合面不漏油。
      en: After 1 h of running and 30 min at rest, fixed joints do not seep and moving ones do not leak.
  "4.3.6c":
    label: 磨合后的连接螺栓 | Bolts after running in
    clause: 4.3.6 c)
    instruction: 磨合后没有螺栓松动。 | No bolt has come loose.
    requirement: 磨合后没有螺栓松动。 | No bolt has come loose after running in.
  "4.1.3":
    label: 铸件 | Castings
    clause: 4.1.3
    instruction:
      zh: 表面平整，没有裂纹；加工面没有缩孔、砂眼、夹渣；加工前已时效。
      en: Smooth and uncracked, with no cavities, sand or slag on machined faces, and aged before machining.
  "4.1.4":
    label: 冲压件 | Pressed parts
    clause: 4.1.4
    instruction: 平整，没有毛刺、裂纹和明显皱折。 | Flat, with no burrs, cracks or marked wrinkles.
  "4.1.5":
    label: 焊接件 | Welded parts
    clause: 4.1.5
    instruction:
      zh: 焊缝平整牢固，没有削弱强度的缺陷；焊渣已除，变形已校正。
      en: Welds are even and sound, with nothing that weakens them. Slag is removed and distortion corrected.
  "4.4.1":
    label: 涂漆 | Paint
    clause: 4.4.1
    instruction:
      zh: 涂前已清理，漆面符合 JB/T 5673；耙辊工作面可只涂防锈漆。
      en: Cleaned first and painted to JB/T 5673. Rust paint alone will do on the roller's working faces.
  "4.4.2":
    label: 外观 | Appearance
    clause: 4.4.2
    instruction: 整洁，没有锈污和碰伤。 | Clean, with no rust or dents.
  "7.1":
    label: 标牌 | Nameplate
    clause: 7.1
    instruction:
      zh: 固定在醒目处，有型号名称、配套动力、主要参数、执行标准、厂名、日期和编号。
      en: Fixed in plain view, giving model and name, power, main figures, the standard, maker, date and serial.
  "7.2":
    label: 包装和随机文件 | Packing and papers
    clause: 7.2
    instruction:
      zh: 包装牢固、标记清楚，附合格证、说明书、包装清单和三包凭证。
      en: Packed soundly and clearly marked, with certificate, manual, packing list and warranty card.
  # Requirements that no item covers. A miss is a deviation, and is never counted.
  "3.1":
    label: 产品型号 | Designation
    clause: 3.1
    optional: true
    instruction: 按 JB/T 8574 编制。 | Formed by JB/T 8574.
  "4.1.1":
    label: 按批准的图样制造 | Built to approved drawings
    clause: 4.1.1
    optional: true
    instruction:
      zh: 图样和技术文件已获批准，特殊协议已在图样上注明。
      en: Drawings and documents are approved, and show any special agreement.
  "4.1.2":
    label: 原材料 | Materials
    clause: 4.1.2
    optional: true
    instruction:
      zh: 查材质证明，符合相应的国家或行业标准。
      en: Certificates show that they meet their national or industry standards.

values:
  frame_area_m2:
    label: 取样面积 | Area of the sampling frame
    unit: m²
    interval: 0.01
    clause: 5.2.3
    scope: product
    formula: working_width_cm / 100

  # The site
  point_moisture_pct:
    label: 测点含水率 | Moisture at a point
    unit: "%"
    clause: 5.1.1
    scope: point
    sheet: soil_moisture
    formula: otherwise(soil_moisture.pct, 100 * (soil_moisture.wet_g - soil_moisture.dry_g) / soil_moisture.dry_g)
  layer_moisture_pct:
    label: 分层含水率 | Moisture of a layer
    unit: "%"
    clause: 5.1.1
    scope: group
    sheet: soil_moisture
    formula: "mean(point_moisture_pct)"
  soil_moisture_pct:
    label: 土壤绝对含水率 | Soil moisture
    unit: "%"
    clause: 5.1.1
    scope: sample
    formula: "mean(layer_moisture_pct)"
  layer_firmness_mpa:
    label: 分层坚实度 | Firmness of a layer
    unit: MPa
    interval: 0.01
    clause: 4.2.1 d)
    scope: group
    sheet: soil_firmness
    formula: "mean(soil_firmness.mpa)"
  soil_firmness_mpa:
    label: 土壤坚实度 | Soil firmness
    unit: MPa
    interval: 0.01
    clause: 4.2.1 d)
    scope: sample
    formula: "mean(layer_firmness_mpa)"
  water_before_cm:
    label: 耙前水深平均值 | Mean water depth before work
    unit: cm
    clause: 5.2.4
    scope: sample
    formula: "mean(water_depth_before.cm)"
  water_before_offset_cm:
    label: 耙前水深偏差 | Offset from the mean before work
    unit: cm
    clause: 5.2.4
    scope: point
    sheet: water_depth_before
    formula: water_depth_before.cm - water_before_cm
  levelness_before_pct:
    label: 耙前地表平整度 | Levelness before work
    unit: "%"
    clause: 5.2.4
    scope: sample
    formula: percent(abs(water_before_offset_cm) <= 2.5)

  # Field performance: forms A1 to A4
  point_depth_cm:
    label: 测点耙深 | Depth at a point
    unit: cm
    clause: 5.2.1
    scope: point
    sheet: depth
    formula: otherwise(depth.cm, depth.bottom_cm - depth.surface_cm)
    shown: false
  pass_depth_mean_cm:
    label: 行程耙深平均值 | Mean depth of a pass
    unit: cm
    clause: 5.2.1
    scope: group
    sheet: depth
    formula: "mean(point_depth_cm)"
  pass_depth_variance_cm2:
    label: 行程耙深方差 | Variance of depth in a pass
    unit: cm²
    interval: 0.0001
    clause: 5.2.1
    scope: group
    sheet: depth
    formula: "variance(point_depth_cm)"
    shown: false
  pass_depth_sd_cm:
    label: 行程耙深标准差 | SD of depth in a pass
    unit: cm
    interval: 0.01
    clause: 5.2.1
    scope: group
    sheet: depth
    formula: "sqrt(pass_depth_variance_cm2)"
  pass_depth_cv_pct:
    label: 行程耙深变异系数 | Coefficient of variation of a pass
    unit: "%"
    clause: 5.2.1
    scope: group
    sheet: depth
    formula: 100 * pass_depth_sd_cm / pass_depth_mean_cm
  pass_depth_stability_pct:
    label: 行程耙深稳定性系数 | Depth stability of a pass
    unit: "%"
    clause: 5.2.1
    scope: group
    sheet: depth
    formula: 100 - pass_depth_cv_pct
  depth_mean_cm:
    label: 耙深平均值 | Mean depth
    unit: cm
    clause: 5.2.1
    scope: condition
    formula: "mean(pass_depth_mean_cm)"
  depth_sd_cm:
    label: 耙深标准差 | SD of depth
    unit: cm
    interval: 0.01
    clause: 5.2.1
    scope: condition
    formula: "sqrt(mean(pass_depth_variance_cm2))"
  depth_cv_pct:
    label: 耙深变异系数 | Coefficient of variation of depth
    unit: "%"
    clause: 5.2.1
    scope: condition
    formula: 100 * depth_sd_cm / depth_mean_cm
  depth_stability_pct:
    label: 耙深稳定性系数 | Depth stability
    unit: "%"
    clause: 5.2.1
    scope: condition
    formula: 100 - depth_cv_pct
  fine_mean_kg:
    label: 小于 4 cm 土块平均质量 | Mean mass under 4 cm
    unit: kg
    interval: 0.01
    clause: 5.2.2
    scope: condition
    formula: "mean(clods.fine_kg)"
  coarse_mean_kg:
    label: 不小于 4 cm 土块平均质量 | Mean mass of 4 cm and over
    unit: kg
    interval: 0.01
    clause: 5.2.2
    scope: condition
    formula: "mean(clods.coarse_kg)"
  crushing_pct:
    label: 碎土率 | Soil crushing
    unit: "%"
    clause: 5.2.2
    scope: condition
    formula: 100 * fine_mean_kg / (fine_mean_kg + coarse_mean_kg)
  vegetation_before_kg:
    label: 耙前植被平均值 | Mean vegetation before
    unit: kg
    interval: 0.001
    clause: 5.2.3
    scope: sample
    formula: "mean(vegetation_before.kg)"
  vegetation_after_kg:
    label: 耙后植被平均值 | Mean vegetation after
    unit: kg
    interval: 0.001
    clause: 5.2.3
    scope: condition
    formula: "mean(vegetation_after.kg)"
  cover_pct:
    label: 植被覆盖率 | Vegetation cover
    unit: "%"
    clause: 5.2.3
    scope: condition
    formula: 100 * (vegetation_before_kg - vegetation_after_kg) / vegetation_before_kg
  water_mean_cm:
    label: 耙后水深平均值 | Mean water depth after work
    unit: cm
    clause: 5.2.4
    scope: condition
    formula: "mean(water_depth.cm)"
  water_offset_cm:
    label: 水深偏差 | Offset from the mean
    unit: cm
    interval: 0.01
    clause: 5.2.4
    scope: point
    sheet: water_depth
    formula: water_depth.cm - water_mean_cm
  levelness_pct:
    label: 耙后地表平整度 | Levelness after work
    unit: "%"
    clause: 5.2.4
    scope: condition
    formula: percent(abs(water_offset_cm) <= 2.5)

  # Form A5
  timed_area_hm2:
    label: 累计作业量 | Total area
    unit: hm²
    interval: 0.001
    clause: A.5
    scope: sample
    formula: "sum(timed_shifts.area_hm2)"
  timed_fuel_kg:
    label: 累计燃油 | Total fuel
    unit: kg
    interval: 0.01
    clause: A.5
    scope: sample
    formula: "sum(timed_shifts.fuel_kg)"
  timed_lubricant_kg:
    label: 累计润滑油 | Total lubricant
    unit: kg
    interval: 0.01
    clause: A.5
    scope: sample
    formula: sum(only(timed_shifts.lubricant_kg, given(timed_shifts.lubricant_kg)))
  timed_total_min:
    label: 累计总延续时间 | Total elapsed time
    unit: min
    interval: 1
    clause: A.5
    scope: sample
    formula: sum(timed_shifts.total_s) / 60
  timed_shift_min:
    label: 累计班次时间 | Total shift time
    unit: min
    interval: 1
    clause: A.5
    scope: sample
    formula: sum(timed_shifts.shift_s) / 60
  timed_work_min:
    label: 累计作业时间 | Total working time
    unit: min
    interval: 1
    clause: A.5
    scope: sample
    formula: sum(timed_shifts.work_s) / 60
  timed_service_min:
    label: 累计调整保养时间 | Total adjustment and servicing
    unit: min
    interval: 1
    clause: A.5
    scope: sample
    formula: sum(only(timed_shifts.service_s, given(timed_shifts.service_s))) / 60
  timed_tractor_fault_min:
    label: 累计手扶拖拉机故障排除时间 | Total repair of the tractor
    unit: min
    interval: 1
    clause: A.5
    scope: sample
    formula: sum(only(timed_shifts.tractor_fault_s, given(timed_shifts.tractor_fault_s))) / 60
  timed_machine_fault_min:
    label: 累计驱动耙故障排除时间 | Total repair of the harrow
    unit: min
    interval: 1
    clause: A.5
    scope: sample
    formula: sum(only(timed_shifts.machine_fault_s, given(timed_shifts.machine_fault_s))) / 60
  point_work_hm2_h:
    label: 本班作业小时生产率 | Area per working hour in a shift
    unit: hm²/h
    interval: 0.001
    clause: A.5
    scope: point
    sheet: timed_shifts
    formula: 3600 * timed_shifts.area_hm2 / timed_shifts.work_s
  point_shift_hm2_h:
    label: 本班班次小时生产率 | Area per shift hour in a shift
    unit: hm²/h
    interval: 0.001
    clause: A.5
    scope: point
    sheet: timed_shifts
    formula: 3600 * timed_shifts.area_hm2 / timed_shifts.shift_s
  work_hm2_h:
    label: 作业小时生产率 | Area per working hour
    unit: hm²/h
    interval: 0.001
    clause: A.5
    scope: sample
    formula: 60 * timed_area_hm2 / timed_work_min
  shift_hm2_h:
    label: 班次小时生产率 | Area per shift hour
    unit: hm²/h
    interval: 0.001
    clause: A.5
    scope: sample
    formula: 60 * timed_area_hm2 / timed_shift_min
  productivity_hm2_h_m:
    label: 每米幅宽的作业小时生产率 | Productivity per metre of width
    unit: hm²/(h·m)
    interval: 0.01
    clause: 5.2.5
    scope: sample
    formula: work_hm2_h / (working_width_cm / 100)
  fuel_kg_hm2:
    label: 机组燃油消耗率 | Fuel per hectare
    unit: kg/hm²
    clause: 5.2.5
    scope: sample
    formula: timed_fuel_kg / timed_area_hm2

  # Reliability
  run_length_h:
    label: 每台考核时间 | Length of the run for each machine
    unit: h
    interval: 1
    clause: 6.2.3
    scope: product
    formula: 250
  worked_h:
    label: 累计作业时间 | Hours worked
    unit: h
    clause: 5.2.6
    scope: sample
    formula: otherwise(sum(shifts.work_min), 0) / 60
    shown: false
  failure_enters:
    label: 故障计入考核 | The failure enters the figures
    clause: 5.2.6
    scope: point
    sheet: failures
    formula: failures.cause == 'machine' and failures.phase == 'reliability'
    shown: false
  counted_failures:
    label: 计入的故障数 | Counted failures
    interval: 1
    clause: 5.2.6
    scope: sample
    formula: otherwise(count(failure_enters and failures.severity <= 3), 0)
    shown: false
  repair_h:
    label: 故障排除时间 | Repair time
    unit: h
    interval: 0.01
    clause: 5.2.6
    scope: sample
    formula: otherwise(sum(only(failures.repair_min, failure_enters)), 0) / 60
    shown: false
  major_failure:
    label: 发生致命或重大故障 | A fatal or major failure occurred
    clause: 5.2.6
    scope: sample
    formula: any(failure_enters and (failures.severity == 1 or (given(failures.major) and failures.major)))
    shown: false
  major_failure_left_out:
    label: 有未计入考核的重大故障 | A major failure does not enter the figures
    clause: 6.2.3
    scope: sample
    formula: any(failures.cause == 'machine' and not failure_enters and failures.major)
    shown: false
  total_work_h:
    label: 样机总作业时间 | Hours worked by all machines
    unit: h
    clause: 5.2.6
    scope: joint
    formula: "sum(worked_h)"
    where: sum(worked_h) > 0
  total_failures:
    label: 计入的故障总数 | Counted failures of all machines
    interval: 1
    clause: 5.2.6
    scope: joint
    formula: "sum(counted_failures)"
    where: "given(total_work_h)"
  mtbf_h:
    label: 平均故障间隔时间 | Mean time between failures
    unit: h
    clause: 5.2.6
    scope: joint
    formula: total_work_h / (total_failures if total_failures > 0 else machines)
    lower_bound_when: total_failures == 0
  mtbf_lower90_h:
    label: MTBF 的 90% 单侧置信下限（供参考） | MTBF, 90 % lower confidence bound (for information)
    unit: h
    clause: 5.2.6
    scope: joint
    formula: mtbf_bound(total_work_h, total_failures, 0.9)
  run_work_hm2_h:
    label: 考核期作业小时生产率 | Area per working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 5.2.6
    scope: sample
    formula: 60 * sum(shifts.area_hm2) / sum(shifts.work_min)
  run_pure_hm2_h:
    label: 考核期纯工作小时生产率 | Area per pure working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 5.2.6
    scope: sample
    formula: 60 * sum(only(shifts.area_hm2, given(shifts.pure_min))) / sum(only(shifts.pure_min, given(shifts.pure_min)))
  run_shift_hm2_h:
    label: 考核期班次小时生产率 | Area per shift hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 5.2.6
    scope: sample
    formula: >-
      60 * sum(only(shifts.area_hm2, given(shifts.shift_min))) / sum(only(shifts.shift_min, given(shifts.shift_min)))
  wear_mm:
    label: 尺寸磨损（变形）量 | Loss of size
    unit: mm
    interval: 0.01
    clause: 5.2.6
    scope: point
    sheet: wear
    formula: wear.before_mm - wear.after_mm
  wear_g:
    label: 质量磨损量 | Loss of mass
    unit: g
    clause: 5.2.6
    scope: point
    sheet: wear
    formula: wear.before_g - wear.after_g

  # The bench
  radius_spread_mm:
    label: 齿端回转半径差 | Spread of the tip radius
    unit: mm
    clause: "4.3.1 b)"
    scope: sample
    formula: "spread(radius.mm)"

# Table 3. `factory` marks what 6.1.2 asks of every machine.
items:
  A1:
    label: 安全技术要求 | Safety
    grade: A
    clause: 4.5
    factory: true
    instruction: 目测并按压防护装置，试一次动力切断。 | Look at the guards and press on them, and try cutting the drive.
    criteria:
      - {check: "4.5.1"}
      - {check: "4.5.2"}
      - {check: "4.5.3"}
      - {check: "4.5.4"}
  A2:
    label: 耙辊使用寿命 | Life of the roller
    grade: A
    clause: 4.3.1 c)
    instruction: 在可靠性试验中记下耙辊用了多久。 | During the reliability run, note how long the roller lasts.
    criteria: [{value: roller_life_h, min: 250}]
  A3:
    label: 驱动耙使用可靠性 | Reliability
    grade: A
    clause: 4.2.3
    joint: true
    instruction:
      zh: 每台作业 250 h，记录班次和故障，各台合并计算。
      en: Run each machine for 250 h, logging shifts and failures. The machines are taken together.
    criteria: [{value: mtbf_h, min: 95}]
  B1:
    label: 耙深 | Harrowing depth
    grade: B
    clause: 4.2.2
    instruction: 耙三遍后测 3 个行程，每行程 10 点。 | After three harrowings, gauge 10 points in each of 3 passes.
    criteria: [{value: depth_mean_cm, min: 10}]
  B2:
    label: 耙深稳定性 | Depth stability
    grade: B
    clause: 4.2.2
    instruction: 由耙深读数算出，不必另测。 | Worked out from the depth readings; nothing more to measure.
    criteria: [{value: depth_stability_pct, min: 85}]
  B3:
    label: 碎土率 | Soil crushing
    grade: B
    clause: 4.2.2
    instruction: 取 5 框土，称出小于 4 cm 土块所占的比例。 | Lift 5 frames of soil and weigh the share under 4 cm.
    criteria: [{value: crushing_pct, min: 75}]
  B4:
    label: 植被覆盖率 | Vegetation cover
    grade: B
    clause: 4.2.2
    instruction: 耙前、耙后各称 5 点的地表植被。 | Weigh the vegetation at 5 points before work and 5 after.
    criteria: [{value: cover_pct, min: 75}]
  B5:
    label: 耙后地表平整度 | Levelness
    grade: B
    clause: 4.2.2
    instruction:
      zh: 量 40 点水深，统计与平均值相差不超过 2.5 cm 的比例。
      en: Measure the water at 40 points, and take the share within 2.5 cm of their mean.
    criteria: [{value: levelness_pct, min: 65}]
  B6:
    label: 耙辊耙齿齿端回转半径差 | Spread of the tip radius
    grade: B
    clause: 4.3.1 b)
    factory: true
    instruction:
      zh: 量每个齿端的回转半径，取最大与最小之差。
      en: Measure the radius at every tip, and take the largest less the smallest.
    criteria: [{value: radius_spread_mm, max: 12}]
  B7:
    label: 机组燃油消耗率 | Fuel consumption
    grade: B
    clause: 4.2.2
    instruction: 称耙三遍所用的燃油，除以面积。 | Weigh the fuel for three harrowings and divide by the area.
    criteria: [{value: fuel_kg_hm2, max: 19.2}]
  C1:
    label: 每米幅宽的作业小时生产率 | Productivity
    grade: C
    clause: 4.2.2
    instruction: 记下面积和耙三遍的作业时间。 | Note the area and the working time of three harrowings.
    criteria: [{value: productivity_hm2_h_m, min: 0.12}]
  C2:
    label: 装配质量 | Assembly
    grade: C
    clause: 4.3.1 – 4.3.5
    factory: true
    instruction: 查看装配，再试运转 5 min 以上。 | Look over the assembly, then run it for 5 min or more.
    criteria:
      - {check: "4.3.1"}
      - {check: "4.3.2"}
      - {check: "4.3.3"}
      - {check: "4.3.4"}
      - {check: "4.3.5"}
  C3:
    label: 空运转磨合检查 | Running in
    grade: C
    clause: 4.3.6
    instruction:
      zh: 空运转 1 h，停机 30 min 后查密封、杂质和螺栓。
      en: Run it idle for 1 h; 30 min later check seals, debris and bolts.
    criteria:
      - {check: 4.3.6a}
      - {value: debris_mg, max: 100}
      - {check: 4.3.6c}
  C4:
    label: 外观质量 | Appearance
    grade: C
    clause: 4.1.3 – 4.1.5, 4.4
    factory: true
    instruction: 目测铸件、冲压件、焊接件和漆面。 | Look over castings, pressings, welds and paint.
    criteria:
      - {check: "4.1.3"}
      - {check: "4.1.4"}
      - {check: "4.1.5"}
      - {check: "4.4.1"}
      - {check: "4.4.2"}
  C5:
    label: 耙辊两轴承颈轴线的同轴度及径向跳动 | Alignment and run-out of the roller journals
    grade: C
    clause: 4.3.1 a)
    instruction: 用百分表测两端轴颈。 | Test both journals with a dial gauge.
    criteria: [{check: 4.3.1a}]
  C6:
    label: 标志、包装 | Marking and packing
    grade: C
    clause: 7.1, 7.2
    factory: true
    instruction: 目测标牌、包装和随机文件。 | Look at the nameplate, the packing and the papers.
    criteria:
      - {check: "7.1"}
      - {check: "7.2"}

run:
  clause: 6.2.3
  length: run_length_h
  progress: worked_h
  failures: counted_failures
  major_failure: major_failure

deviations:
  - code: unclassified
    subject: fatal_failure
    clause: 5.2.6
    when: any(failures.severity == 1 and failures.cause == 'machine')
    message: 发生了由样机本身引起的致命故障。 | A fatal failure was caused by the machine itself.
  - code: unclassified
    subject: major_failure
    clause: 5.2.6
    when: any(failure_enters and failures.severity == 2 and not given(failures.major))
    message:
      zh: 有计入考核的严重故障未认定是否属于重大故障，暂按非重大故障计算。
      en: Nobody has decided whether a severe failure of the run was major. The figures take it as not major.
  - code: method
    subject: idle_min
    clause: 4.3.5
    factory: true
    when: idle_min < 5
    message: 装配后的空运转不足 5 min。 | The idle run after assembly was shorter than 5 min.
  - code: method
    subject: running_in_min
    clause: 4.3.6
    when: running_in_min < 60
    message: 空运转磨合不足 1 h。 | Running in took less than 1 h.

notes:
  - item: A3
    clause: 6.2.3
    when: any(major_failure_left_out)
    message:
      zh: 故障记录中有由样机本身引起的重大故障，因不在可靠性考核期间内，未计入可靠性指标。
      en: The machine caused a major failure outside the reliability run, which the reliability figures leave out.

interpretations:
  full_value:
    clause: 6.2.6.1
    concerns: [verdict]
    choice:
      zh: 用未经修约的全数值与限值比较，恰在限值上的判为合格（限值写作“<”的除外）；修约只用于显示。
      en: >-
        The full, unrounded value is compared with the limit, and a value on the limit conforms unless the limit is
        written “<”. Rounding is for display only.
    reason: 标准没有要求先修约再比较。 | The text does not ask for rounding before comparison.
  every_condition:
    clause: 5.2.1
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
    clause: 6.2.6
    concerns: [classes]
    choice:
      zh: 每台样机的每个不合格项目各计 1 个项次；由全部样机共同得出的项目只判一次，计 1 个项次。
      en: >-
        Each failed item counts once on each machine. An item worked out from all machines together is judged once and
        counts once.
    reason:
      zh: 表 4 按样本数乘项目数计；标准没有说明样机共有的指标如何计数。
      en: Table 4 counts samples times items, but the text does not say how a figure shared by the machines counts.
  major_failure:
    clause: 5.2.6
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
  rebuilt_formulas:
    clause: 5.2
    concerns: [depth_mean_cm, cover_pct, mtbf_h, productivity_hm2_h_m]
    choice:
      zh: 耙深取各行程平均值的平均值，稳定性系数为 100% 减变异系数；植被覆盖率为作业前后植被平均质量之差占作业前的百分比；平均故障间隔时间为累计作业时间除以计入的故障数；生产率为作业面积除以幅宽与作业时间之积。
      en: >-
        Depth is the mean of the passes' means, and its stability 100 % less its coefficient of variation. Cover is the
        fall in the mean mass of vegetation, as a share of that before work. MTBF is the total working time over the
        failures counted. Productivity is the area worked over the width and the working time.
    reason: 所据文本中这些公式缺失。 | These formulas are missing from our copy of the text.
  three_harrowings:
    clause: 4.2.2
    concerns: [productivity_hm2_h_m, fuel_kg_hm2]
    choice:
      zh: 计算生产率和油耗时，面积只算一遍，时间和燃油算三遍的总和。
      en: For productivity and fuel, the area counts once, and the time and fuel of all three harrowings.
    reason:
      zh: 表 1 只注明“耙三遍”，而一块田耙完三遍才算完成。
      en: Table 1 says only “harrowed three times”, and a field is not done until it has been.
  masses_first:
    clause: 5.2.2, A.2
    concerns: [crushing_pct]
    choice:
      zh: 先求各级土块质量的平均值，再算碎土率。
      en: The masses are averaged first, and the share is taken from those means.
    reason:
      zh: 表 A2 的平均值栏对应质量，碎土率只有一格。
      en: Form A2 has a mean for each mass, and a single box for the share.
  run_for_each_machine:
    clause: 6.2.3
    concerns: [total_work_h]
    choice: 可靠性考核每台样机各作业 250 h。 | Each machine works 250 h in the reliability run.
    reason:
      zh: 条文没有说明是每台还是合计；耙辊寿命须达 250 h，只有每台都用满才能验证。
      en: >-
        The clause does not say whether it means each or both, and a roller life of 250 h can be shown only if each runs
        that long.
  borrowed_reliability:
    clause: 5.2.6
    concerns: [total_work_h, failures]
    choice:
      zh: 只计考核阶段由样机本身引起的故障，轻度故障不计次数但计排除时间；没有故障时给出下限，并按下限判定。考核量按每台样机计，超出的作业量和故障照常计入。
      en: >-
        Only failures caused by the machine during the run enter; minor ones add repair time but are not counted. With
        no failure a lower bound is given and judged. The run's length is for each machine, and work and failures past
        it still count.
    reason:
      zh: 本标准引用的 GB/T 24648 不在所据文本之内，故借用同类标准的规则。
      en: This text refers to GB/T 24648, which we do not have, so the rules of a sister standard are borrowed.
  stubble_or_straw:
    clause: 4.2.1 c)
    concerns: [stubble_cm, straw_kg_hm2]
    choice:
      zh: 秸秆还田时只要求秸秆不超过 7500 kg/hm²；否则须测割茬高度，且小于 30 cm。
      en: >-
        Where straw was returned, there may be at most 7500 kg/hm² of it. Otherwise the stubble must be measured, and be
        under 30 cm.
    reason:
      zh: 条文用“或”连接两个条件，分别针对留茬的和秸秆还田的田块。
      en: The clause joins the two with “or”, one for a stubble field and one for a field with its straw returned.
  accuracy_of_range:
    clause: 5.1.3
    concerns: [verdict]
    choice:
      zh: 表 2 中以百分数表示的测量精度按仪器的量程计。
      en: An accuracy that table 2 gives in % is of the instrument's range.
    reason: 若按示值计，没有哪种直尺能把 3 cm 的水深量到 ±0.5%。 | No rule reads 3 cm of water to ±0.5 % of the reading.
