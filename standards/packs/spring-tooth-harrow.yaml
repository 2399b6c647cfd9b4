# Words are given as "中文 | English", or as zh and en. docs/authoring.md explains every key.
format: tilth-pack/1
key: spring-tooth-harrow
title: 保护性耕作机械 弹齿耙 | Conservation tillage equipment — Spring tooth harrow
machine: 弹齿耙 | Spring-tooth harrow
number: GB/T 24675.3-2009
status: 2009 年 11 月 30 日发布，2010 年 4 月 1 日实施。 | Published on 30 November 2009, with effect from 1 April 2010.

plan:
  clause: 5.3.1.4
  sample_size: 2
  level: S-1
  letter: A
  classes:
    A: {aql: 6.5, ac: 0, re: 1}
    B: {aql: 25, ac: 1, re: 2}
    C: {aql: 40, ac: 2, re: 3}
lot: {clause: 5.3.1.2, min: 9, max: 15}
spares: 2
type_interval_years: 3
reasons:
  new_product: 新产品定型或老产品转厂 | A new product, or a move to another factory
  periodic: 批量生产满三年 | Three years of series production
  changed: 结构、工艺或材料有较大改变 | A major change of design, process or material
  tooling: 工装、模具磨损 | Worn tooling or dies
  resumed: 长期停产后恢复生产 | Production resumed after a long stop
  discrepancy: 出厂检验与上次型式检验差异较大 | Factory results far from the last type inspection

product:
  model: {label: "产品型号 | Model", type: text}
  working_width_cm: {label: "设计耙幅宽 | Design width", unit: cm, positive: true, plausible: [100, 1200], clause: 3.2.1.1}
  design_depth_cm: {label: "设计耙深 | Design depth", unit: cm, positive: true, plausible: [4, 25], clause: 3.2.1.1}
  design_power_kw:
    label: 设计配套功率 | Matched power it is designed for
    unit: kW
    positive: true
    plausible: [8, 300]
    clause: 3.2.1.1
  tractor_power_kw:
    label: 试验用拖拉机功率 | Power of the tractor used
    unit: kW
    positive: true
    plausible: [8, 300]
    clause: 4.3.2.1
  folding: {label: "折叠式 | Folding", type: flag, default: false}
  s_tines: {label: "S 型弹齿 | S-tines", type: flag, default: true, clause: 3.2.3.2}

site:
  stubble_cm: {label: "茬高 | Stubble height", unit: cm, plausible: [0, 80], clause: 3.2.1.1}
  length_m: {label: "地块长度 | Length of the field", unit: m, plausible: [30, 2000], clause: 4.1.6}
  width_m: {label: "地块宽度 | Width of the field", unit: m, plausible: [5, 1000], clause: 4.1.6}
  soil_type: {label: "土壤质地 | Soil type", type: text, required: false, clause: 4.1.5}
  previous_crop: {label: "前茬作物 | Previous crop", type: text, required: false, clause: 4.1.5}
  surface: {label: "田面情况 | State of the surface", type: text, required: false, clause: 4.1.5}
  tractor: {label: "配套拖拉机型号 | Tractor used", type: text, required: false, clause: 4.1.3}
  cultivation: {label: "栽培方法 | Cropping method", type: text, required: false, clause: 4.1.5}

site_rules:
  - {value: soil_moisture_pct, min: 15, max: 25}
  - {value: residue_kg_m2, min: 0.6, max: 1.2}
  - {value: stubble_cm, max: 30}
  - {value: length_m, min: 100}
  - {value: width_m, min: 6 * working_width_cm / 100}

sheets:
  soil_moisture:
    label: 土壤绝对含水率 | Soil moisture
    instruction:
      zh: 在测区内随机选 5 处，每处取 0～10 cm 和 10～20 cm 两层土样，烘干前后各称一次；也可填水分测定仪的读数。
      en: >-
        At 5 random places, sample the layers 0 to 10 cm and 10 to 20 cm, and weigh each before and after drying. A
        moisture meter's reading will also do.
    clause: 4.2.2.2
    section: site
    shared: true
    group: layer
    group_label: 土层 | Layer
    group_names: [0-10, 10-20]
    least: {groups: 2, rows: 5}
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
      zh: 在未耕地上随机选 5 处，用坚实度仪按两个土层读数。
      en: At 5 random places on unworked ground, read the penetrometer in both layers.
    clause: 4.2.2.3
    section: site
    shared: true
    optional: true
    group: layer
    group_label: 土层 | Layer
    group_names: [0-10, 10-20]
    columns:
      mpa:
        label: 坚实度 | Firmness
        unit: MPa
        plausible: [0.02, 5]
        aliases: [土壤坚实度, 紧实度, 硬度, 贯入阻力, Cone index, Penetration resistance]
  residue:
    label: 植被及秸秆覆盖量 | Plant and straw residue
    instruction:
      zh: 在测区两条对角线上选 5 处，放 1 m² 方框，把框内齐地剪下的植被连同秸秆一起称量。
      en: >-
        At 5 places on the diagonals, lay the 1 m² frame and weigh the plants, cut at ground level, together with the
        straw.
    clause: 4.2.2.1
    section: site
    shared: true
    least: {rows: 5}
    columns:
      kg: {label: "每平方米质量 | Mass on 1 m²", unit: kg, plausible: [0.1, 3], aliases: [质量, 覆盖量, Mass]}
  settings:
    label: 工况设置 | Settings of the condition
    instruction:
      zh: 记下本工况所用的挡位和调整，供他人复现。
      en: Note the gear and adjustments used in this condition, so that it can be repeated.
    clause: 4.2.3.1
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
      zh: 以 6～10 km/h 走 2 个行程，每行程用耕深尺量 4 处，量前清除沟底浮土。垄作地改量沟底和地表到同一水平线的距离。
      en: >-
        Make 2 passes at 6 to 10 km/h. Clear loose soil from the furrow and gauge 4 places in each. On ridged land,
        measure from one level line to the furrow bottom and to the surface instead.
    clause: 4.2.3.1
    section: field
    per_condition: true
    group: pass
    group_label: 行程 | Pass
    least: {groups: 2, rows: 4}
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
  profile:
    label: 地表平整度 | Surface profile
    instruction:
      zh: 测耙深时，横跨耙幅过最高点拉水平线，每 5 cm 量一次到地表的距离，耙前、耙后各量一遍。只判定耙后的。
      en: >-
        Along with the depth, stretch a level line across the width through the highest point, and measure down every 5
        cm, before and after work. Only the readings after work are judged.
    clause: 4.2.3.2
    section: field
    per_condition: true
    group: pass
    group_label: 行程 | Pass
    least:
      groups: 2
      formula: floor(working_width_cm / 5)
      where: profile.stage == 'after'
    columns:
      cm:
        label: 基准线至地表距离 | Line to surface
        unit: cm
        plausible: [0, 50]
        aliases: [距离, Distance, 高度, 垂直距离, Height, 地表至基准线距离]
      stage:
        label: 耙前或耙后 | Stage
        type: choice
        default: after
        choices: {after: "耙后 | After work", before: "耙前 | Before work"}
    chart: {type: profile, of: profile_after_cm}
  width:
    label: 实际耙幅宽 | Width worked
    instruction: 在测耙深处用卷尺量出耙过地带的宽度。 | Where the depth is gauged, measure the worked strip with a tape.
    clause: 3.2.1.1
    section: field
    per_condition: true
    columns:
      cm: {label: "耙幅宽 | Width", unit: cm, plausible: [80, 1300], aliases: [耙幅, 幅宽, 工作幅宽, 作业幅宽, Working width]}
  clods:
    label: 碎土率 | Soil crushing
    instruction:
      zh: 随机选 5 处，挖出 0.5 m × 0.5 m 范围内耙深层的土，称长边不超过 5 cm 的土块和全部土块。
      en: At 5 random places, lift the worked layer from 0.5 m × 0.5 m. Weigh the clods up to 5 cm long, and all of them.
    clause: 4.2.3.3
    section: field
    per_condition: true
    least: {rows: 5}
    columns:
      fine_kg:
        label: 不大于 5 cm 的土块质量 | Clods up to 5 cm
        unit: kg
        plausible: [1, 90]
        aliases: [碎土质量, Fine, ≤5cm, <5cm, 5cm以下, 细土, 合格土块]
      total_kg:
        label: 土块总质量 | All clods
        unit: kg
        positive: true
        plausible: [5, 120]
        aliases: [总质量, Total, 全耕层土块, 土壤总质量, 总重]
    parts: [{part: fine_kg, whole: total_kg}]
  draft:
    label: 牵引阻力与速度 | Draft and speed
    instruction:
      zh: 用拉力计或传感器测 2 个行程的平均牵引阻力，同时记下通过 50 m 测区的时间，每行程一行。
      en: In each of 2 passes, take the mean draft with a dynamometer or load cell, and the time over the 50 m strip.
    clause: 4.2.3.4
    section: field
    per_condition: true
    least: {rows: 2}
    columns:
      force_n:
        label: 牵引阻力 | Draft
        unit: N
        plausible: [500, 100000]
        aliases: [阻力, 拉力, Force, 牵引力, Draught, Pull, Drawbar pull]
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
  blockage:
    label: 通过性能 | Blockage
    instruction:
      zh: 每个行程量出因缠草或堵土而漏耙的最长一段；没有就填 0。
      en: >-
        In each pass, measure the longest stretch left unworked through wrapping or clogging. Write 0 if there was none.
    clause: 4.2.4
    section: field
    per_condition: true
    columns:
      m:
        label: 最长漏耙长度 | Longest unworked stretch
        unit: m
        plausible: [0, 20]
        aliases: [长度, Length, 漏耙长度, 堵塞长度]
  shifts:
    label: 可靠性考核班次 | Shifts of the reliability run
    instruction:
      zh: 每米耙幅作业 60 hm²（拖拉机不超过 18 kW）或 80 hm²，每班记一行。
      en: Work 60 hm² for each metre of width with a tractor of up to 18 kW, else 80 hm². Note each shift.
    clause: 4.3.2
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
      area_hm2: {label: "作业量 | Area worked", unit: hm², plausible: [0.01, 80], aliases: [作业面积, 面积, Area]}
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
    clause: 4.3.2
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
        required: true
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
          zh: 弹齿折断或严重塑性变形，锄铲折断或严重损坏。
          en: A tine broken or badly bent, or a shovel broken or badly damaged.
  wear:
    label: 零件磨损与变形 | Wear and deformation
    instruction:
      zh: 考核前后在同一部位量尺寸或称质量，每个零件记一行。
      en: Measure or weigh each wearing part at the same place before and after the run, one row for each.
    clause: 4.3.1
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
  tine_hardness:
    label: 弹齿硬度 | Tine hardness
    instruction:
      zh: 一次打磨好测区，每根弹齿间隔 20 mm 打 4 点。恰有 1 点超差时，可在距它 20 mm 以外补测 2 点。
      en: >-
        Grind the area once, and test 4 points 20 mm apart on each tine. If just one is outside, 2 retests may be made
        more than 20 mm from it.
    clause: 4.2.1.1
    section: bench
    group: piece
    group_label: 弹齿 | Tine
    least: {groups: 1, rows: 4}
    columns:
      hrc:
        label: 硬度 | Hardness
        unit: HRC
        band: [48, 56]
        plausible: [20, 70]
        clause: 3.2.3.3
        aliases: [洛氏硬度, Rockwell hardness]
      retest1_hrc: {label: "补测 1 | Retest 1", unit: HRC, required: false, plausible: [20, 70], aliases: [复测1]}
      retest2_hrc: {label: "补测 2 | Retest 2", unit: HRC, required: false, plausible: [20, 70], aliases: [复测2]}
    retest: {column: hrc, retests: [retest1_hrc, retest2_hrc], lone_point_only: true}
  shovel_hardness:
    label: 锄铲硬度 | Shovel hardness
    instruction:
      zh: 在距铲刃 8～15 mm 的带内打 4 点。恰有 1 点超差时，可在其两侧 10～15 mm 处各补测 1 点。
      en: >-
        Test 4 points in the band 8 to 15 mm from each shovel's edge. If just one is outside, a retest may be made 10 to
        15 mm to each side of it.
    clause: 4.2.1.1
    section: bench
    group: piece
    group_label: 锄铲 | Shovel
    least: {groups: 1, rows: 4}
    columns:
      hrc:
        label: 硬度 | Hardness
        unit: HRC
        band: [48, 56]
        plausible: [20, 70]
        clause: 3.2.3.5
        aliases: [洛氏硬度, Rockwell hardness]
      retest1_hrc: {label: "补测 1 | Retest 1", unit: HRC, required: false, plausible: [20, 70], aliases: [复测1]}
      retest2_hrc: {label: "补测 2 | Retest 2", unit: HRC, required: false, plausible: [20, 70], aliases: [复测2]}
    retest: {column: hrc, retests: [retest1_hrc, retest2_hrc], lone_point_only: true}
  fatigue:
    label: 弹齿疲劳寿命 | Tine fatigue life
    instruction:
      zh: 按 GB/T 19987 的 3.6 做疲劳试验，每根弹齿记一行。
      en: Run the fatigue test of GB/T 19987, 3.6, and note the cycles that each tine withstood.
    clause: 4.2.1.4
    section: bench
    columns:
      cycles: {label: "循环次数 | Cycles", type: whole, plausible: [1000, 1000000], aliases: [次数, 疲劳寿命, Cycles to failure]}
  frame_flatness:
    label: 耙架平面度 | Frame flatness
    instruction:
      zh: 把直尺靠在耙架安装面上，记下所靠长度，用塞尺量最大间隙。
      en: >-
        Lay a straightedge on the frame's mounting face. Note the length spanned, and find the widest gap with a feeler
        gauge.
    clause: 3.2.2.4
    section: bench
    columns:
      length_mm:
        label: 测量长度 | Length spanned
        unit: mm
        positive: true
        plausible: [200, 12000]
        aliases: [长度, Length, Span]
      gap_mm: {label: "最大间隙 | Widest gap", unit: mm, plausible: [0, 60], aliases: [间隙, Gap, Max gap, Maximum gap]}
  adhesion:
    label: 漆膜附着力 | Paint adhesion
    instruction:
      zh: 按 JB/T 9832.2 用压切法测定，每处记一个等级，Ⅰ级记作 1。
      en: Test by the cut method of JB/T 9832.2 and note the grade at each place, writing grade I as 1.
    clause: 4.2.5.1
    section: bench
    columns:
      grade: {label: "附着力等级 | Grade", type: whole, plausible: [1, 5], takes_bounds: false, aliases: [等级, 级别]}

measures:
  # Figures beside checks, judged when given.
  hardened_edge_mm:
    label: 松土铲淬火区宽度 | Width of the shovel's hardened edge
    unit: mm
    required: false
    plausible: [5, 60]
    clause: 3.2.3.5
  crumbler_hrc:
    label: 碎土辊钉齿或碎土板硬度 | Hardness of crumbler spikes or plates
    unit: HRC
    required: false
    plausible: [15, 70]
    clause: 3.2.3.6

checks:
  "3.1.1":
    label: 结构安全和警示标志 | Safe build and warning signs
    clause: 3.1.1
    instruction:
      zh: 照说明书操作、保养没有危险，符合 GB 10395.1；危险处有符合 GB 10396 的标志。
      en: Working and servicing it by the manual is safe, as GB 10395.1 requires, and hazards carry signs to GB 10396.
    requirement:
      zh: 按说明书操作、保养没有危险，符合 GB 10395.1；危险处有符合 GB 10396 的标志。
      en: Working and servicing it by the manual is safe, as GB 10395.1 requires, and hazards carry signs to GB 10396.
  "3.1.2":
    label: 手操作件表面 | Surfaces of hand-worked parts
    clause: 3.1.2
    instruction: 用手摸查：光滑，没有毛刺和锐边。 | By touch they are smooth, with no burrs or sharp edges.
    requirement: 表面光滑，没有毛刺和锐边。 | They are smooth, with no burrs or sharp edges.
  "3.1.3":
    label: 折叠耙的运输锁紧 | Transport lock of the wings
    clause: 3.1.3
    when: folding
    instruction:
      zh: 有锁紧机构，并贴有提醒锁紧和远离机器的两种标志。
      en: A lock is fitted, with one sign to lock the wings and one to keep clear.
  "3.1.4":
    label: 说明书的安全内容 | Safety in the manual
    clause: 3.1.4
    instruction:
      zh: 写有安全操作、标志含义和保养安全三方面内容。
      en: It covers safe operation, the meaning of the signs, and safe servicing.
  "3.2.2.2":
    label: 紧固件的紧固 | Fasteners stay tight
    clause: 3.2.2.2
    instruction:
      zh: 作业和运输中不松动，易松处有防松措施。
      en: Nothing loosens in work or transport, and joints liable to are locked.
  "3.2.2.3":
    label: 焊接质量 | Welds
    clause: 3.2.2.3
    instruction:
      zh: 目测焊缝平整牢固，没有漏焊、烧穿、裂纹、夹渣、气孔等缺陷。
      en: By eye, welds are even and sound, with no gaps, burn-through, cracks, slag or pores.
    requirement:
      zh: 焊缝平整牢固，没有漏焊、烧穿、裂纹、夹渣、气孔等缺陷。
      en: Welds are even and sound, with no gaps, burn-through, cracks, slag or pores.
  "3.2.3.2":
    label: S 型弹齿尺寸 | Size of S-tines
    clause: 3.2.3.2
    when: s_tines
    instruction: 主要尺寸与 GB/T 19988 核对。 | Compare the main sizes with GB/T 19988.
    requirement: 主要尺寸符合 GB/T 19988。 | The main sizes meet GB/T 19988.
  "3.2.3.3":
    label: 弹齿材料与质量 | Tine material and finish
    clause: 3.2.3.3
    instruction:
      zh: 至少为 60Si2Mn，经热处理和定型，没有裂纹、残缺、皱褶。硬度另行判定。
      en: At least 60Si2Mn, heat-treated and set, with no cracks, flaws or folds. Hardness is judged separately.
    requirement:
      zh: 材料性能不低于 60Si2Mn，经热处理和定型，没有裂纹、残缺、皱褶。
      en: At least 60Si2Mn, heat-treated and set, with no cracks, flaws or folds.
  "3.2.3.5":
    label: 松土铲材料与质量 | Shovel material and finish
    clause: 3.2.3.5
    instruction:
      zh: 至少为 65Mn，刃部淬火带宽 20～30 mm。硬度另行判定。
      en: At least 65Mn, with a hardened edge 20 to 30 mm wide. Hardness is judged separately.
    requirement:
      zh: 材料性能不低于 65Mn，刃部淬火带宽 20～30 mm。
      en: At least 65Mn, with a hardened edge 20 to 30 mm wide.
    figures: [{value: hardened_edge_mm, min: 20, max: 30}]
  "3.2.3.7":
    label: 弹齿和松土铲安装尺寸 | Mounting sizes of tines and shovels
    clause: 3.2.3.7
    instruction: 与 ISO 5680 核对。 | Compare with ISO 5680.
    requirement: 安装尺寸符合 ISO 5680。 | The fixing dimensions meet ISO 5680.
  "3.2.4.2":
    label: 使用说明书 | Operator's manual
    clause: 3.2.4.2
    instruction: 按 GB/T 9480 编写。安全内容另行判定。 | Written to GB/T 9480. Its safety content is judged separately.
    requirement: 按 GB/T 9480 编写。 | Written to GB/T 9480.
  "3.2.5.2":
    label: 考核中主要零部件状况 | Main parts during the run
    clause: 3.2.5.2
    instruction:
      zh: 考核全程及结束后，各架梁、运输机构和入土部件都完好，未留下变形，刃口不卷、不崩裂。
      en: >-
        At no time in the run do hitch, frame, tine bars, transport gear, tines or shovels show damage, permanent set,
        rolled edges or brittle cracks.
    refuted_by:
      clause: 3.2.5.2
      when: any(failure_enters and failures.working_part)
      message: 故障记录表明，考核期间有弹齿或锄铲损坏。 | The failure log shows a tine or shovel damaged during the run.
  "3.2.5.3":
    label: 涂漆前处理和防锈 | Preparation and rust protection
    clause: 3.2.5.3
    instruction:
      zh: 表面清理干净后涂防锈底漆和面漆；入土面和隐蔽面可只涂底漆。
      en: Surfaces were cleaned, primed and finished. Primer alone will do on soil-engaging and hidden faces.
  "3.2.5.4":
    label: 涂漆外观 | Paint finish
    clause: 3.2.5.4
    instruction:
      zh: 目测漆面均匀，不漏漆、不起皮、不剥落，符合 JB/T 5673。
      en: By eye, the paint is even, with no misses, blisters or peeling, as JB/T 5673 requires.
    requirement:
      zh: 漆面均匀，不漏漆、不起皮、不剥落，符合 JB/T 5673。
      en: The paint is even, with no misses, blisters or peeling, as JB/T 5673 requires.
  "assembly":
    label: 耙组装配 | Assembly of the tine gangs
    clause: 5.1.2
    instruction: 对照图样查看弹齿的排列和安装。 | Compare the layout and fixing of the tines with the drawings.
    requirement: 弹齿的排列和安装与图样一致。 | The layout and fixing of the tines match the drawings.
  "lubrication":
    label: 润滑 | Lubrication
    clause: 5.1.2
    instruction: 各润滑点已按说明书加油。 | Every point is lubricated as the manual says.
  # Requirements that no item covers. A miss is a deviation, and is never counted.
  "3.2.2.1":
    label: 悬挂联接尺寸 | Linkage sizes
    clause: 3.2.2.1
    optional: true
    instruction: 悬挂式和半悬挂式与 GB/T 1593 核对。 | For a mounted or semi-mounted harrow, compare with GB/T 1593.
  "3.2.3.1":
    label: 冲压件 | Pressed parts
    clause: 3.2.3.1
    optional: true
    instruction: 目测没有毛刺、裂纹、残缺和皱折。 | By eye, no burrs, cracks, flaws or wrinkles.
  "3.2.3.6":
    label: 碎土辊钉齿或碎土板 | Crumbler spikes or plates
    clause: 3.2.3.6
    optional: true
    instruction: 至少为 45 钢，热处理至 45～48 HRC。 | At least 45 steel, heat-treated to 45 to 48 HRC.
    figures: [{value: crumbler_hrc, min: 45, max: 48}]
  "3.2.3.8":
    label: 限深辊 | Depth roller
    clause: 3.2.3.8
    optional: true
    instruction: 装得牢，调得动，工作可靠。 | Firmly fixed, easy to set and reliable.
  "3.2.4.1":
    label: 产品型号 | Designation
    clause: 3.2.4.1
    optional: true
    instruction: 按 JB/T 8574 编制。 | Formed by JB/T 8574.
  "6.1.3":
    label: 备件和随机工具 | Spares and tools
    clause: 6.1.3
    optional: true
    instruction: 对照产品技术文件清点齐全。 | Complete, by the product's documents.
  "6.1.4":
    label: 随机文件 | Accompanying papers
    clause: 6.1.4
    optional: true
    instruction:
      zh: 防水袋内有说明书、合格证、备件工具清单和装箱单。
      en: A waterproof bag holds the manual, certificate, list of spares and tools, and packing list.
  "6.2":
    label: 标牌 | Nameplate
    clause: 6.2
    optional: true
    instruction:
      zh: 永久固定在醒目处，有名称型号、编号年月、幅宽、厂名地址和执行标准。
      en: >-
        Fixed for good in plain view, giving name and model, serial and date, width, maker and address, and the
        standard.
  "6.3.1":
    label: 包装 | Packing
    clause: 6.3.1
    optional: true
    instruction: 包装牢固，货物不窜动，外壁标识齐全。 | Sound, holding its contents still, and fully marked.

values:
  # The site
  point_moisture_pct:
    label: 测点含水率 | Moisture at a point
    unit: "%"
    clause: 4.2.2.2
    scope: point
    sheet: soil_moisture
    formula: otherwise(soil_moisture.pct, 100 * (soil_moisture.wet_g - soil_moisture.dry_g) / soil_moisture.dry_g)
  layer_moisture_pct:
    label: 分层含水率 | Moisture of a layer
    unit: "%"
    clause: 4.2.2.2
    scope: group
    sheet: soil_moisture
    formula: "mean(point_moisture_pct)"
  soil_moisture_pct:
    label: 土壤绝对含水率 | Soil moisture
    unit: "%"
    clause: 4.2.2.2
    scope: sample
    formula: "mean(layer_moisture_pct)"
  layer_firmness_mpa:
    label: 分层坚实度 | Firmness of a layer
    unit: MPa
    interval: 0.01
    clause: 4.2.2.3
    scope: group
    sheet: soil_firmness
    formula: "mean(soil_firmness.mpa)"
  soil_firmness_mpa:
    label: 土壤坚实度 | Soil firmness
    unit: MPa
    interval: 0.01
    clause: 4.2.2.3
    scope: sample
    formula: "mean(layer_firmness_mpa)"
  residue_kg_m2:
    label: 植被秸秆覆盖量 | Residue cover
    unit: kg/m²
    interval: 0.01
    clause: 4.2.2.1
    scope: sample
    formula: "mean(residue.kg)"

  # Field performance
  point_depth_cm:
    label: 测点耙深 | Depth at a point
    unit: cm
    clause: 4.2.3.1
    scope: point
    sheet: depth
    formula: otherwise(depth.cm, depth.bottom_cm - depth.surface_cm)
    shown: false
  pass_depth_mean_cm:
    label: 行程耙深平均值 | Mean depth of a pass
    unit: cm
    clause: 4.2.3.1
    scope: group
    sheet: depth
    formula: "mean(point_depth_cm)"
  pass_depth_variance_cm2:
    label: 行程耙深方差 | Variance of depth in a pass
    unit: cm²
    interval: 0.0001
    clause: 4.2.3.1
    scope: group
    sheet: depth
    formula: "variance(point_depth_cm)"
    shown: false
  pass_depth_sd_cm:
    label: 行程耙深标准差 | SD of depth in a pass
    unit: cm
    interval: 0.01
    clause: 4.2.3.1
    scope: group
    sheet: depth
    formula: "sqrt(pass_depth_variance_cm2)"
  pass_depth_cv_pct:
    label: 行程耙深变异系数 | Coefficient of variation of a pass
    unit: "%"
    clause: 4.2.3.1
    scope: group
    sheet: depth
    formula: 100 * pass_depth_sd_cm / pass_depth_mean_cm
  pass_depth_stability_pct:
    label: 行程耙深稳定性系数 | Depth stability of a pass
    unit: "%"
    clause: 4.2.3.1
    scope: group
    sheet: depth
    formula: 100 - pass_depth_cv_pct
  depth_mean_cm:
    label: 耙深平均值 | Mean depth
    unit: cm
    clause: 4.2.3.1
    scope: condition
    formula: "mean(pass_depth_mean_cm)"
  depth_sd_cm:
    label: 耙深标准差 | SD of depth
    unit: cm
    interval: 0.01
    clause: 4.2.3.1
    scope: condition
    formula: "sqrt(mean(pass_depth_variance_cm2))"
  depth_cv_pct:
    label: 耙深变异系数 | Coefficient of variation of depth
    unit: "%"
    clause: 4.2.3.1
    scope: condition
    formula: 100 * depth_sd_cm / depth_mean_cm
  depth_stability_pct:
    label: 耙深稳定性系数 | Depth stability
    unit: "%"
    clause: 4.2.3.1
    scope: condition
    formula: 100 - depth_cv_pct
  profile_after_cm:
    label: 耙后基准线至地表距离 | Line to surface after work
    unit: cm
    clause: 4.2.3.2
    scope: point
    sheet: profile
    formula: profile.cm
    where: profile.stage == 'after'
    shown: false
  pass_profile_mean_cm:
    label: 行程耙后基准线至地表平均距离 | Mean distance to the surface after a pass
    unit: cm
    clause: 4.2.3.2
    scope: group
    sheet: profile
    formula: "mean(profile.cm)"
    where: profile.stage == 'after'
  pass_profile_variance_cm2:
    label: 行程耙后地表方差 | Variance of the surface after a pass
    unit: cm²
    interval: 0.0001
    clause: 4.2.3.2
    scope: group
    sheet: profile
    formula: "variance(profile.cm)"
    where: profile.stage == 'after'
    shown: false
  pass_profile_sd_cm:
    label: 行程耙后地表标准差 | SD of the surface after a pass
    unit: cm
    interval: 0.01
    clause: 4.2.3.2
    scope: group
    sheet: profile
    formula: "sqrt(pass_profile_variance_cm2)"
  pass_before_variance_cm2:
    label: 行程耙前地表方差 | Variance of the surface before a pass
    unit: cm²
    interval: 0.0001
    clause: 4.2.3.2
    scope: group
    sheet: profile
    formula: "variance(profile.cm)"
    where: profile.stage == 'before'
    shown: false
  flatness_before_cm:
    label: 耙前地表平整度标准差 | SD of the surface before work
    unit: cm
    clause: 4.2.3.2
    scope: condition
    formula: "sqrt(mean(pass_before_variance_cm2))"
  flatness_cm:
    label: 耙后地表平整度标准差 | SD of the surface after work
    unit: cm
    clause: 4.2.3.2
    scope: condition
    formula: "sqrt(mean(pass_profile_variance_cm2))"
  width_cm:
    label: 平均耙幅宽 | Mean width worked
    unit: cm
    clause: 3.2.1.1
    scope: condition
    formula: "mean(width.cm)"
  point_crushing_pct:
    label: 测点碎土率 | Fine share at a point
    unit: "%"
    clause: 4.2.3.3
    scope: point
    sheet: clods
    formula: 100 * clods.fine_kg / clods.total_kg
  crushing_pct:
    label: 碎土率 | Soil crushing
    unit: "%"
    clause: 4.2.3.3
    scope: condition
    formula: "mean(point_crushing_pct)"
  draft_n:
    label: 牵引阻力 | Draft
    unit: N
    interval: 1
    clause: 4.2.3.4
    scope: condition
    formula: "mean(draft.force_n)"
  specific_draft_mpa:
    label: 比阻 | Specific draft
    unit: MPa
    interval: 0.001
    clause: 4.2.3.4
    scope: condition
    formula: draft_n / (100 * depth_mean_cm * width_cm)
  speed_m_s:
    label: 机组前进速度 | Travel speed
    unit: m/s
    interval: 0.01
    clause: 4.2.3.5
    scope: condition
    formula: mean(draft.distance_m / draft.seconds)
  power_kw:
    label: 功率消耗 | Power consumed
    unit: kW
    interval: 0.01
    clause: 4.2.3.5
    scope: condition
    formula: draft_n * speed_m_s / 1000
  power_pct:
    label: 功率消耗占设计功率 | Power as a share of design power
    unit: "%"
    clause: 3.2.1.1
    scope: condition
    formula: 100 * power_kw / design_power_kw
  blockage_m:
    label: 最长不连续作业长度 | Longest unworked stretch
    unit: m
    clause: 4.2.4
    scope: condition
    formula: "max(blockage.m)"

  # Reliability
  run_length_hm2:
    label: 每台考核作业量 | Area of the run for each machine
    unit: hm²
    clause: 4.3.2.1
    scope: product
    formula: "(60 if tractor_power_kw <= 18 else 80) * working_width_cm / 100"
  worked_hm2:
    label: 累计作业量 | Area worked
    unit: hm²
    clause: 4.3.2.1
    scope: sample
    formula: "sum(shifts.area_hm2)"
    shown: false
  worked_h:
    label: 累计作业时间 | Hours worked
    unit: h
    clause: 4.3.2.2
    scope: sample
    formula: otherwise(sum(shifts.work_min), 0) / 60
    shown: false
  failure_enters:
    label: 故障计入考核 | The failure enters the figures
    clause: 4.3.2.2
    scope: point
    sheet: failures
    formula: failures.cause == 'machine' and failures.phase == 'reliability'
    shown: false
  counted_failures:
    label: 计入的故障数 | Counted failures
    interval: 1
    clause: 4.3.2.2
    scope: sample
    formula: otherwise(count(failure_enters and failures.severity <= 3), 0)
    shown: false
  repair_h:
    label: 故障排除时间 | Repair time
    unit: h
    interval: 0.01
    clause: 4.3.2.2
    scope: sample
    formula: otherwise(sum(only(failures.repair_min, failure_enters)), 0) / 60
    shown: false
  major_failure:
    label: 发生致命或重大故障 | A fatal or major failure occurred
    clause: 4.3.2.2
    scope: sample
    formula: any(failure_enters and (failures.severity == 1 or (given(failures.major) and failures.major)))
    shown: false
  major_failure_left_out:
    label: 有未计入考核的重大故障 | A major failure does not enter the figures
    clause: 4.3.2
    scope: sample
    formula: any(failures.cause == 'machine' and not failure_enters and failures.major)
    shown: false
  total_work_h:
    label: 样机总作业时间 | Hours worked by all machines
    unit: h
    clause: 4.3.2.2
    scope: joint
    formula: "sum(worked_h)"
    where: sum(worked_h) > 0
  total_failures:
    label: 计入的故障总数 | Counted failures of all machines
    interval: 1
    clause: 4.3.2.2
    scope: joint
    formula: "sum(counted_failures)"
    where: "given(total_work_h)"
  availability_pct:
    label: 有效度 | Availability
    unit: "%"
    clause: 4.3.2.2
    scope: joint
    formula: 100 * total_work_h / (total_work_h + sum(repair_h))
  until_failure_hm2:
    label: 首次故障前的累计作业量 | Area worked until the first failure
    unit: hm²
    clause: 4.3.2.2
    scope: sample
    formula: >-
      min(only(failures.at_hm2, failure_enters and failures.severity <= 3)) if counted_failures > 0 else
      otherwise(worked_hm2, 0)
    shown: false
  failed_machines:
    label: 发生故障的样机数 | Machines that failed
    interval: 1
    clause: 4.3.2.2
    scope: joint
    formula: count(counted_failures > 0)
    shown: false
  first_failure_hm2_m:
    label: 首次故障前作业量 | Area before the first failure
    unit: hm²/m
    clause: 4.3.2.2
    scope: joint
    formula: sum(until_failure_hm2) / (working_width_cm / 100) / (failed_machines if failed_machines > 0 else machines)
    where: any(given(worked_hm2))
    lower_bound_when: failed_machines == 0
  run_work_hm2_h:
    label: 考核期作业小时生产率 | Area per working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 4.4
    scope: sample
    formula: 60 * sum(shifts.area_hm2) / sum(shifts.work_min)
  run_pure_hm2_h:
    label: 考核期纯工作小时生产率 | Area per pure working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 4.4
    scope: sample
    formula: 60 * sum(only(shifts.area_hm2, given(shifts.pure_min))) / sum(only(shifts.pure_min, given(shifts.pure_min)))
  run_shift_hm2_h:
    label: 考核期班次小时生产率 | Area per shift hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 4.4
    scope: sample
    formula: >-
      60 * sum(only(shifts.area_hm2, given(shifts.shift_min))) / sum(only(shifts.shift_min, given(shifts.shift_min)))
  wear_mm:
    label: 尺寸磨损（变形）量 | Loss of size
    unit: mm
    interval: 0.01
    clause: 4.3.1.3
    scope: point
    sheet: wear
    formula: wear.before_mm - wear.after_mm
  wear_g:
    label: 质量磨损量 | Loss of mass
    unit: g
    clause: 4.3.1.3
    scope: point
    sheet: wear
    formula: wear.before_g - wear.after_g

  # The bench
  tine_hardness_pct:
    label: 弹齿硬度点合格率 | Tine points within 48 to 56 HRC
    unit: "%"
    clause: 4.2.1.3
    scope: sample
    formula: "percent(conforms(tine_hardness.hrc))"
  shovel_hardness_pct:
    label: 锄铲硬度点合格率 | Shovel points within 48 to 56 HRC
    unit: "%"
    clause: 4.2.1.3
    scope: sample
    formula: "percent(conforms(shovel_hardness.hrc))"
  fatigue_cycles:
    label: 弹齿疲劳寿命（最少次数） | Fatigue life (fewest cycles)
    interval: 1
    clause: 4.2.1.4
    scope: sample
    formula: "min(fatigue.cycles)"
  frame_flatness_mm_m:
    label: 耙架每米平面度 | Frame flatness per metre
    unit: mm/m
    clause: 3.2.2.4
    scope: sample
    formula: max(1000 * frame_flatness.gap_mm / frame_flatness.length_mm)
  adhesion_grade:
    label: 漆膜附着力（最差等级） | Paint adhesion (worst grade)
    graded: roman
    interval: 1
    clause: 4.2.5.1
    scope: sample
    formula: "max(adhesion.grade)"

# Table 3
items:
  A1:
    label: 安全要求 | Safety
    grade: A
    clause: 3.1
    factory: true
    instruction: 逐条查看结构、标志和说明书。 | Go through the build, the signs and the manual clause by clause.
    criteria:
      - {check: "3.1.1"}
      - {check: "3.1.2"}
      - {check: "3.1.3"}
      - {check: "3.1.4"}
  A2:
    label: 碎土率 | Soil crushing
    grade: A
    clause: 3.2.1.1
    instruction: 取 5 处土样，称出不大于 5 cm 土块所占的比例。 | At 5 places, weigh the share of clods up to 5 cm.
    criteria: [{value: crushing_pct, min: 55}]
  A3:
    label: 通过性能 | Freedom from blockage
    grade: A
    clause: 3.2.1.2
    instruction: 量每个行程最长的漏耙段。 | Measure the longest unworked stretch of each pass.
    criteria: [{value: blockage_m, below: 1.5}]
  B1:
    label: 耙后地表平整度标准差 | Surface flatness
    grade: B
    clause: 3.2.1.1
    instruction: 横跨耙幅每 5 cm 量一次地表到水平线的距离。 | Measure from a level line every 5 cm across the width.
    criteria: [{value: flatness_cm, max: 5}]
  B2:
    label: 平均耙幅宽 | Mean width
    grade: B
    clause: 3.2.1.1
    instruction: 用卷尺量实际耙幅，与设计值比较。 | Tape the worked strip and compare it with the design width.
    criteria: [{value: width_cm, min: working_width_cm - 8, max: working_width_cm + 8}]
  B3:
    label: 耙深稳定性 | Depth stability
    grade: B
    clause: 3.2.1.1
    instruction: 用耕深尺测 2 个行程，每行程 4 处。 | Gauge 4 places in each of 2 passes.
    criteria: [{value: depth_stability_pct, min: 75}]
  B4:
    label: 焊接质量 | Welds
    grade: B
    clause: 3.2.2.3
    factory: true
    instruction: 目测全部焊缝。 | Look over every weld.
    criteria: [{check: "3.2.2.3"}]
  B5:
    label: 松土铲和弹齿材料与质量 | Material and quality of shovels and tines
    grade: B
    clause: 3.2.3
    factory: true
    instruction: 查材质证明，量尺寸，看外观。 | Read the material certificates, measure the sizes and look at the finish.
    criteria:
      - {check: "3.2.3.2"}
      - {check: "3.2.3.3"}
      - {check: "3.2.3.5"}
      - {check: "3.2.3.7"}
  B6:
    label: 弹齿疲劳寿命（次） | Tine fatigue life (cycles)
    grade: B
    clause: 3.2.3.4
    instruction: 在疲劳试验台上测定，取最少的一根。 | Test on the fatigue rig, and take the weakest tine.
    criteria: [{value: fatigue_cycles, min: 20000}]
  B7:
    label: 功率消耗 | Power consumption
    grade: B
    clause: 3.2.1.1
    instruction: 测 2 个行程的牵引阻力和速度。 | Take draft and speed in 2 passes.
    criteria: [{value: power_pct, max: 85}]
  B8:
    label: 可靠性 | Reliability
    grade: B
    clause: 3.2.5.1, 3.2.5.2
    joint: true
    instruction:
      zh: 每台完成规定作业量，记录班次和故障；考核中和考核后都要检查主要零部件。
      en: Each machine works its area, with shifts and failures logged. Examine the main parts during and after the run.
    criteria:
      - {value: availability_pct, min: 90}
      - {value: first_failure_hm2_m, min: 30}
      - {check: "3.2.5.2"}
  B9:
    label: 使用说明书 | Operator's manual
    grade: B
    clause: 3.2.4.2
    factory: true
    instruction: 对照 GB/T 9480 审阅。 | Read it against GB/T 9480.
    criteria: [{check: "3.2.4.2"}]
  C1:
    label: 紧固件的紧固 | Fasteners
    grade: C
    clause: 3.2.2.2
    factory: true
    instruction: 检查各连接处和防松装置。 | Check the joints and their locking devices.
    criteria: [{check: "3.2.2.2"}]
  C2:
    label: 耙架平面度 | Frame flatness
    grade: C
    clause: 3.2.2.4
    factory: true
    instruction: 用直尺和塞尺测安装面。 | Test the mounting face with straightedge and feeler gauge.
    criteria: [{value: frame_flatness_mm_m, max: 5}]
  C3:
    label: 耙组装配 | Assembly of the tine gangs
    grade: C
    clause: 5.1.2
    factory: true
    instruction: 对照图样查看。 | Compare with the drawings.
    criteria: [{check: assembly}]
  C4:
    label: 弹齿和锄铲硬度 | Hardness of tines and shovels
    grade: C
    clause: 3.2.3.3, 3.2.3.5
    factory: true
    instruction: 每件用硬度计打 4 点，统计合格点的比例。 | Test 4 points on each piece, and take the share that conform.
    criteria:
      - {value: tine_hardness_pct, min: 85}
      - {value: shovel_hardness_pct, min: 85}
  C5:
    label: 润滑及防锈 | Lubrication and rust protection
    grade: C
    clause: 3.2.5.3
    factory: true
    instruction: 查看润滑点和底漆。 | Look at the lubrication points and the primer.
    criteria:
      - {check: lubrication}
      - {check: "3.2.5.3"}
  C6:
    label: 涂漆外观 | Paint finish
    grade: C
    clause: 3.2.5.4
    factory: true
    instruction: 目测整机漆面。 | Look over the paint.
    criteria: [{check: "3.2.5.4"}]
  C7:
    label: 漆膜附着力 | Paint adhesion
    grade: C
    clause: 3.2.5.5
    factory: true
    instruction: 用压切法测定。 | Make the cut test.
    criteria: [{value: adhesion_grade, max: 2}]

run:
  clause: 4.3.2
  length: run_length_hm2
  progress: worked_hm2
  failures: counted_failures
  major_failure: major_failure

stop_rules:
  - clause: 5.4.1
    when: >-
      any(failures.phase == 'performance' and failures.cause == 'machine' and (failures.severity <= 2 or
      failures.working_part))
    message:
      zh: 性能试验中因产品质量发生严重或致命故障，或弹齿、锄铲损坏，检验终止，判为不合格。
      en: >-
        During the performance test the machine had a severe or fatal failure of its own, or broke a tine or shovel. The
        inspection stops and fails.

# Ordered by the text, and judged by no item.
ordered:
  - {sheet: soil_firmness}
  - {sheet: wear}

deviations:
  - code: method
    subject: speed_m_s
    clause: 4.2.3.1
    scope: condition
    when: 3.6 * speed_m_s < 6 or 3.6 * speed_m_s > 10
    message: 平均前进速度不在 6～10 km/h 之内。 | The mean speed was outside 6 to 10 km/h.
  - code: unclassified
    subject: depth_mean_cm
    clause: 3.2.1.1
    scope: condition
    judged_only: true
    when: abs(depth_mean_cm - design_depth_cm) > 1.5
    message:
      zh: 平均耙深偏离设计值超过 1.5 cm；此项不计不合格项次。
      en: The mean depth is more than 1.5 cm from the design depth; this is not counted as a nonconformity.
  - code: unclassified
    subject: fatal_failure
    clause: 5.4.1
    when: any(failures.severity == 1 and failures.cause == 'machine')
    message: 发生了由样机本身引起的致命故障。 | A fatal failure was caused by the machine itself.
  - code: unclassified
    subject: major_failure
    clause: 4.3.2.2
    when: any(failure_enters and failures.severity == 2 and not given(failures.major))
    message:
      zh: 有计入考核的严重故障未认定是否属于重大故障，暂按非重大故障计算。
      en: Nobody has decided whether a severe failure of the run was major. The figures take it as not major.
  - code: method
    subject: draft
    clause: 4.1.6
    scope: condition
    when: any(draft.distance_m < 50)
    message: 测牵引阻力的测区不足 50 m。 | Draft was measured over less than 50 m.

notes:
  - item: B8
    clause: 4.3.2
    when: any(major_failure_left_out)
    message:
      zh: 故障记录中有由样机本身引起的重大故障，因不在可靠性考核期间内，未计入可靠性指标。
      en: The machine caused a major failure outside the reliability run, which the reliability figures leave out.

interpretations:
  full_value:
    clause: 5.3
    concerns: [verdict]
    choice:
      zh: 用未经修约的全数值与限值比较，恰在限值上的判为合格（限值写作“<”的除外）；修约只用于显示。
      en: >-
        The full, unrounded value is compared with the limit, and a value on the limit conforms unless the limit is
        written “<”. Rounding is for display only.
    reason: 标准没有要求先修约再比较。 | The text does not ask for rounding before comparison.
  every_condition:
    clause: 4.2.3.1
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
    clause: 5.3.1.4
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
    clause: 4.3.2.2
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
    clause: 5.1.2, 5.3.1.4
    concerns: [classes]
    choice: 检验项目以表 3 为准，B 类共 9 项。 | The items are those of table 3, which has 9 in class B.
    reason:
      zh: 表 4 写 B 类 8 项，与表 3 不符；只有表 3 列出了项目。
      en: Table 4 counts 8 in class B, but only table 3 names the items.
  item_clauses:
    clause: 5.1.2
    concerns: [verdict]
    choice:
      zh: 各检验项目对应的条款是按项目名称确定的，每项要求只归入一个项目。
      en: Each item is matched to clauses by its name, and each requirement belongs to one item only.
    reason: 表 3 没有注明条款。 | Table 3 cites no clauses.
  depth_has_no_class:
    clause: 3.2.1.1
    concerns: [depth_mean_cm]
    choice:
      zh: 平均耙深超出设计值 ±1.5 cm 时记为偏离，不计不合格项次。
      en: A mean depth more than 1.5 cm from the design depth is a deviation, and is not counted.
    reason: 表 1 有此指标，表 3 却没有给它分类。 | Table 1 sets this limit, but table 3 gives it no class.
  power_base:
    clause: 3.2.1.1
    concerns: [power_pct]
    choice: 功率消耗与耙的设计配套功率比较。 | Power is compared with the matched power that the harrow is designed for.
    reason: 表 1 只写了“设计值”，没有说明是什么的设计值。 | Table 1 says only “design value”, without saying of what.
  blockage_end:
    clause: 3.2.1.2
    concerns: [blockage_m]
    choice: 恰为 1.5 m 的漏耙段判为不合格。 | An unworked stretch of exactly 1.5 m fails.
    reason: “以上”包含本数。 | The text's “以上” (or more) includes the figure itself.
  retests_add_no_points:
    clause: 4.2.1.1, 4.2.1.3
    concerns: [tine_hardness_pct, shovel_hardness_pct]
    choice:
      zh: 一件上恰有 1 点超差且两个补测点都合格时，该点算合格；补测点不计入点数。
      en: >-
        Where just one point of a piece is outside and both its retests are inside, that point conforms. Retests add no
        points.
    reason:
      zh: 补测是对原测点的复判，标准未说它计入检验点数。
      en: A retest decides the original point again, and the text does not say that it joins the count.
  frame_ratio:
    clause: 3.2.2.4
    concerns: [frame_flatness_mm_m]
    choice:
      zh: 机架平面度按每米长度的间隙不大于 5 mm 判定。
      en: The frame's flatness is judged as a gap of at most 5 mm in a metre.
    reason: 只有理解为长度与间隙之比才讲得通。 | It makes sense only as a ratio of length to gap.
  borrowed_reliability:
    clause: 4.3.2.2
    concerns: [total_work_h, failures]
    choice:
      zh: 只计考核阶段由样机本身引起的故障，轻度故障不计次数但计排除时间；没有故障时给出下限，并按下限判定。考核量按每台样机计，超出的作业量和故障照常计入。
      en: >-
        Only failures caused by the machine during the run enter; minor ones add repair time but are not counted. With
        no failure a lower bound is given and judged. The run's length is for each machine, and work and failures past
        it still count.
    reason:
      zh: 本标准引用的 GB/T 5667 不在所据文本之内，故借用同类标准的规则。
      en: This text refers to GB/T 5667, which we do not have, so the rules of a sister standard are borrowed.
  first_failure:
    clause: 4.3.2.2
    concerns: [first_failure_hm2_m]
    choice:
      zh: 把各台首次计入故障前的作业量（无故障的取全部作业量）相加，除以幅宽和发生故障的台数；都无故障时除以总台数，作为下限。
      en: >-
        Add each machine's area up to its first counted failure (all of it, if it had none), and divide by the width and
        by the number that failed. If none did, divide by the number of machines, as a lower bound.
    reason:
      zh: 标准没有给出算法；这是截尾试验求平均值的通行做法。
      en: The text gives no method, and this is the usual mean for a truncated test.
  availability_formula:
    clause: 4.3.2.2
    concerns: [availability_pct]
    choice:
      zh: 有效度取作业时间占作业时间与故障排除时间之和的百分比。
      en: Availability is working time over the sum of working and repair time.
    reason: 标准只引用了 GB/T 5667，没有写出公式。 | The text cites GB/T 5667 and prints no formula.
  adhesion_order:
    clause: 3.2.5.5
    concerns: [adhesion_grade]
    choice:
      zh: 附着力Ⅰ级最好，Ⅰ级和Ⅱ级合格，按最差的一处判定。
      en: Adhesion grade I is the best, so grades I and II conform. The worst place is judged.
    reason: “不低于Ⅱ级”说的是质量高低，不是数字大小。 | “Not below grade II” speaks of quality, not of the numeral.
