# Words are given as "中文 | English", or as zh and en. docs/authoring.md explains every key.
format: tilth-pack/1
key: digging-tiller
title: 农业机械 履带式掘耕机 | Agricultural machinery — Tracked digging tiller
machine: 履带式掘耕机 | Tracked digging tiller
draft: true
status: 草案，尚无标准编号。 | A draft with no number yet.

plan:
  clause: 7.2.5
  sample_size: 2
  classes:
    A: {aql: 6.5, ac: 0, re: 1}
    B: {aql: 25, ac: 1, re: 2}
    C: {aql: 40, ac: 2, re: 3}
lot: {clause: 7.2.3, min: 16, waived_at: [dealer, user]}
max_age_months: 6
type_interval_years: 2
reinspection_limit: 1
reasons:
  new_product: 新产品定型或老产品转厂 | A new product, or a move to another factory
  changed: 结构、材料或工艺有较大改变 | A major change of design, material or process
  tooling: 工装、模具磨损 | Worn tooling or dies
  resumed: 长期停产后恢复生产 | Production resumed after a long stop
  periodic: 批量生产的周期检验（一般每两年） | The periodic inspection of series production, usually every two years
  discrepancy: 出厂检验与上次型式检验差异较大 | Factory results far from the last type inspection
  authority: 质量监督机构要求 | Asked for by the quality authority

designation:
  clause: "4"
  example: 1JSL-35A
  parts:
    - label: 类别代号 | Category
      codes:
        1J: {meaning: "耕整地机械，掘耕机 | Tillage machinery, digging tiller"}
    - label: 操作方式 | Operation
      codes:
        S: {meaning: "手扶 | Walk-behind"}
        Z: {meaning: "自走 | Self-propelled"}
    - label: 行走装置 | Running gear
      codes:
        L: {meaning: "履带式 | Tracked"}
    - {label: "掘耕宽度 | Digging width", number: working_width_cm}
    - {label: "改进代号 | Improvement", revision: true}

product:
  model: {label: "产品型号 | Model", type: text}
  working_width_cm: {label: "掘耕宽度 | Digging width", unit: cm, positive: true, plausible: [20, 250], clause: "4"}
  rated_power_kw:
    label: 发动机标定功率 | Rated engine power
    unit: kW
    positive: true
    plausible: [2, 80]
    clause: 5.4.10
  claimed_mu_h:
    label: 说明书明示的生产率 | Productivity claimed in the manual
    unit: 亩/h
    positive: true
    plausible: [0.1, 10]
    clause: 5.3
    help: 1 hm² = 15 亩 | 亩 is the mu; 15 make a hectare.
  tine_length_mm:
    label: 掘齿设计齿长 | Design length of the tines
    unit: mm
    positive: true
    plausible: [80, 500]
    clause: 5.4.2
  field:
    label: 作业田块 | Field
    type: choice
    default: dry
    choices: {dry: "旱田 | Dry field", paddy: "水田 | Paddy field"}
  # Limits that lie in other documents, which the station states.
  least_safety_distance_mm:
    label: 安全距离下限 | Least safety distance
    unit: mm
    required: false
    positive: true
    stated: true
    plausible: [2, 1500]
    clause: 5.1.2
    help: 按防护装置的开口查 GB/T 23821。 | From GB/T 23821, for the guard's opening.
  most_co_g_kwh:
    label: CO 排放限值 | Limit of CO
    unit: g/(kW·h)
    required: false
    positive: true
    stated: true
    plausible: [1, 10]
    clause: 5.1.7
    help: 按发动机功率段查 GB 20891。 | From GB 20891, for the engine's power band.
  most_hc_nox_g_kwh:
    label: HC+NOx 排放限值 | Limit of HC + NOx
    unit: g/(kW·h)
    required: false
    positive: true
    stated: true
    plausible: [1, 12]
    clause: 5.1.7
    help: 按发动机功率段查 GB 20891。 | From GB 20891, for the engine's power band.
  most_pm_g_kwh:
    label: PM 排放限值 | Limit of PM
    unit: g/(kW·h)
    required: false
    positive: true
    stated: true
    plausible: [0.01, 1]
    clause: 5.1.7
    help: 按发动机功率段查 GB 20891。 | From GB 20891, for the engine's power band.
  least_torque_nm:
    label: 拧紧力矩下限 | Least tightening torque
    unit: N·m
    required: false
    positive: true
    stated: true
    plausible: [5, 900]
    clause: 5.4.5
    help: 取产品图样对所测连接部位的规定。 | From the drawings, for the joint that is tested.
  most_torque_nm:
    label: 拧紧力矩上限 | Most tightening torque
    unit: N·m
    required: false
    positive: true
    stated: true
    plausible: [5, 900]
    clause: 5.4.5
    help: 取产品图样对所测连接部位的规定。 | From the drawings, for the joint that is tested.
  most_control_force_n:
    label: 操纵力上限 | Most operating force
    unit: N
    required: false
    positive: true
    stated: true
    plausible: [20, 800]
    clause: 5.4.6
    help: 按所测操纵装置查 GB/T 19407。 | From GB/T 19407, for the control that is tested.
  least_coating_um:
    label: 涂层厚度下限 | Least coating thickness
    unit: μm
    required: false
    positive: true
    stated: true
    plausible: [10, 200]
    clause: 5.4.12
    help: 查 JB/T 5673 的 TQ-2-1-DM。 | From TQ-2-1-DM of JB/T 5673.

product_rules:
  - {value: most_torque_nm, min: least_torque_nm}

site:
  soil_type: {label: "土壤质地 | Soil type", type: text, required: false, clause: 5.3}
  previous_crop: {label: "前茬作物 | Previous crop", type: text, required: false, clause: 6.1}
  surface: {label: "田面情况 | State of the surface", type: text, required: false, clause: 6.1}

site_rules:
  - {value: soil_moisture_pct, min: 15, max: 35, when: "field == 'dry'"}

run_h:
  label: 每台可靠性考核时间 | Length of the reliability run for each machine
  type: duration
  unit: h
  instrument: false
  positive: true
  plausible: [20, 1000]
  clause: 6.4
  help: 由检验站按 JB/T 13081—2017 的 7.18 确定。 | The station takes it from 7.18 of JB/T 13081—2017.

sheets:
  soil_moisture:
    label: 土壤绝对含水率 | Soil moisture
    instruction:
      zh: 在测区内选几处分层取样，烘干前后各称一次；也可填水分测定仪的读数。
      en: At several places, sample by layer and weigh before and after drying. A moisture meter's reading will also do.
    clause: 5.3
    section: site
    shared: true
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
  soil_firmness:
    label: 土壤坚实度 | Soil firmness
    instruction:
      zh: 在含水率的各测点旁，用坚实度仪按同样的土层逐层读数。
      en: Beside each moisture point, read the penetrometer in each of the same layers.
    clause: 6.1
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
  vegetation_before:
    label: 耕前植被 | Vegetation before work
    instruction:
      zh: 作业前在查定区内选几点，把 1 m × 1 m 内的植物齐地剪下称量。
      en: Before work, at several points of the timed plot, cut the plants on 1 m × 1 m at ground level and weigh them.
    clause: 6.3.3
    section: site
    shared: true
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
    clause: 6.3.1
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
      zh: 沿前进方向约每 2 m 用耕深尺在两侧各量一点，量 11 次，共 22 点。
      en: About every 2 m along the work, gauge one point on each side. Do so 11 times, for 22 points.
    clause: 6.3.1
    section: field
    per_condition: true
    sides: [左 | L, 右 | R]
    least: {rows: 22}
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
  clods:
    label: 碎土率 | Soil crushing
    instruction:
      zh: 按 JB/T 9798.2 取出耕层土样，称最长边小于 4 cm 的土块和全部土块。
      en: Lift the tilled layer as JB/T 9798.2 says. Weigh the clods under 4 cm long, and all of them.
    clause: 6.3.4
    section: field
    per_condition: true
    columns:
      fine_kg:
        label: 小于 4 cm 的土块质量 | Clods under 4 cm
        unit: kg
        plausible: [1, 90]
        aliases: [碎土质量, Fine, ≤4cm, 4cm以下, 细土, 合格土块]
      total_kg:
        label: 土块总质量 | All clods
        unit: kg
        positive: true
        plausible: [5, 120]
        aliases: [总质量, Total, 全耕层土块, 土壤总质量, 总重]
    parts: [{part: fine_kg, whole: total_kg}]
  vegetation_after:
    label: 耕后植被 | Vegetation after work
    instruction:
      zh: 生产查定时选 3 点，把 1 m × 1 m 内仍露出地表的植物剪下称量。
      en: During the timed shifts, at 3 points, cut and weigh what still shows on 1 m × 1 m.
    clause: 6.3.3
    section: field
    per_condition: true
    least: {rows: 3}
    columns:
      g:
        label: 植被质量 | Vegetation mass
        unit: g
        plausible: [0, 2000]
        aliases: [耕后植被, 耙后植被, 耕后, 耙后, 质量, After, Mass]
  timed_shifts:
    label: 生产查定班次 | Timed shifts
    instruction:
      zh: 每班量出面积，用秒表记纯作业时间，称所耗燃油。面积以亩计，15 亩为 1 hm²。
      en: For each shift, measure the area, time the pure work and weigh the fuel. Area is in mu (亩), 15 to the hectare.
    clause: 6.3.5, 6.3.6
    section: reliability
    log: true
    columns:
      date: {label: "日期 | Date", type: date, required: false}
      area_mu: {label: "作业面积 | Area worked", unit: 亩, plausible: [0.2, 80], aliases: [作业量, 面积, Area]}
      pure_s:
        label: 纯作业时间 | Pure working time
        type: duration
        unit: s
        plausible: [1800, 50000]
        aliases: [纯工作时间, Pure time, Net working time]
      fuel_kg:
        label: 燃油 | Fuel
        unit: kg
        plausible: [0.2, 150]
        aliases: [燃油消耗, 耗油量, 油耗, 燃油消耗量, Fuel used, Fuel consumption]
  shifts:
    label: 可靠性考核班次 | Shifts of the reliability run
    instruction:
      zh: 每台样机作业到检验站规定的考核时间，每班记一行。
      en: Each machine works for the time that the station has stated. Note each shift.
    clause: 6.4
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
      area_hm2: {label: "作业量 | Area worked", unit: hm², plausible: [0.01, 6], aliases: [作业面积, 面积, Area]}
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
    clause: 6.4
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
    clause: 6.4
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
  starts:
    label: 起动时间 | Starting time
    instruction:
      zh: 在 −5～35 ℃ 的气温下起动几次，用秒表记下每次所用时间。
      en: Start the engine several times in air of −5 to 35 ℃, and time each start with a stopwatch.
    clause: 6.5.2
    section: bench
    columns:
      seconds: {label: "起动时间 | Time", type: duration, unit: s, plausible: [1, 120], aliases: [时间, 启动时间]}
      air_c:
        label: 气温 | Air temperature
        unit: ℃
        required: false
        signed: true
        plausible: [-30, 50]
        aliases: [环境温度, 起动气温, Ambient temperature]
  tine_length:
    label: 掘齿齿长 | Tine length
    instruction: 用卡尺或钢板尺逐个量掘齿的长度。 | Measure each tine with calipers or a steel rule.
    clause: 5.4.2
    section: bench
    columns:
      mm: {label: "齿长 | Length", unit: mm, plausible: [80, 500], aliases: [长度]}
  fastener_grades:
    label: 紧固件性能等级 | Fastener grades
    instruction:
      zh: 查看发动机、变速箱、掘耕部件和轴承座等重要连接处螺栓、螺母上的等级标记，并与采购文件核对，每处记一行。
      en: >-
        Read the grade marks on bolts and nuts at the main joints (engine, gearbox, digging unit, bearing housings),
        compare them with the purchase papers, and note each joint.
    clause: 6.5.1
    section: bench
    columns:
      bolt: {label: "螺栓等级 | Bolt grade", plausible: [3.6, 12.9], aliases: [螺栓]}
      nut: {label: "螺母等级 | Nut grade", plausible: [4, 12], aliases: [螺母]}
  bearing_temperature:
    label: 轴承温度 | Bearing temperature
    instruction:
      zh: 空运转 30 min 的前后，用测温仪测各轴承部位，每处记一行。
      en: With a thermometer, measure each bearing before and after the 30 min idle run, one row for each.
    clause: 6.5.5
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
  adhesion:
    label: 漆膜附着力 | Paint adhesion
    instruction:
      zh: 按 JB/T 9832.2 用压切法测定，每处记一个等级，Ⅰ级记作 1。
      en: Test by the cut method of JB/T 9832.2 and note the grade at each place, writing grade I as 1.
    clause: 6.5.4
    section: bench
    columns:
      grade: {label: "附着力等级 | Grade", type: whole, plausible: [1, 5], takes_bounds: false, aliases: [等级, 级别]}

measures:
  noise_dba:
    label: 环境噪声 | Ambient noise
    unit: dB(A)
    plausible: [50, 110]
    clause: 6.2.3
    help: 用声级计按 GB/T 17248.3 测量。 | With a sound level meter, by GB/T 17248.3.
  parking_slope_pct:
    label: 可靠驻车的坡度 | Slope on which it holds
    unit: "%"
    plausible: [5, 70]
    clause: 6.2.2
    help: 在干硬的纵向坡道上试验。 | Up and down a dry, hard slope.
  engine_power_kw:
    label: 实测发动机 12 h 功率 | Measured 12 h engine power
    unit: kW
    plausible: [2, 80]
    clause: 6.5.2
    help: 磨合后按 GB/T 1147.2 测定。 | After running in, by GB/T 1147.2.
  debris_mg:
    label: 传动箱杂质干质量 | Dry debris in the gearbox
    unit: mg
    plausible: [0, 1000]
    clause: 6.5.3
    help:
      zh: 用 0.150 mm 滤网过滤润滑剂，烘干称量。
      en: Pass the lubricant through a 0.150 mm mesh, then dry and weigh what is caught.
  # Figures beside checks, judged when given.
  safety_distance_mm:
    label: 防护装置至危险区的距离 | Distance from guard to hazard
    unit: mm
    required: false
    plausible: [0, 2000]
    clause: 5.1.2
  co_g_kwh:
    label: CO 比排放量 | CO emitted
    unit: g/(kW·h)
    required: false
    plausible: [0, 20]
    clause: 5.1.7
  hc_nox_g_kwh:
    label: HC+NOx 比排放量 | HC + NOx emitted
    unit: g/(kW·h)
    required: false
    plausible: [0, 25]
    clause: 5.1.7
  pm_g_kwh:
    label: PM 比排放量 | PM emitted
    unit: g/(kW·h)
    required: false
    plausible: [0, 3]
    clause: 5.1.7
  joint_torque_nm:
    label: 重要连接部位的拧紧力矩 | Tightening torque at a main joint
    unit: N·m
    required: false
    plausible: [5, 900]
    clause: 5.4.5
  control_force_n:
    label: 最大操纵力 | Largest operating force
    unit: N
    required: false
    plausible: [5, 1000]
    clause: 5.4.6
  coating_um: {label: "涂层厚度 | Coating thickness", unit: μm, required: false, plausible: [10, 400], clause: 5.4.12}

checks:
  "5.1.1":
    label: 通用安全要求 | General safety
    clause: 5.1.1
    instruction:
      zh: 对照 GB 10395.1，适用的措施都已采取，风险可接受。
      en: Every measure of GB 10395.1 that applies is taken, and the risk is acceptable.
    requirement:
      zh: 已采取 GB 10395.1 中适用的各项措施，风险可接受。
      en: Every measure of GB 10395.1 that applies is taken, and the risk is acceptable.
  "5.1.2":
    label: 运动件防护 | Guards on moving parts
    clause: 5.1.2
    instruction:
      zh: 外露运动件和传动装置有防护，安全距离符合 GB/T 23821。
      en: Exposed moving parts and drives are guarded, at the distances of GB/T 23821.
    figures: [{value: safety_distance_mm, min: least_safety_distance_mm}]
  "5.1.3":
    label: 驻车制动及其锁定 | Parking brake and its lock
    clause: 5.1.3
    instruction:
      zh: 两者齐全，锁定后不会自行松脱。驻车坡度另行测量。
      en: Both are fitted, and the lock does not let go by itself. The slope is measured separately.
    requirement:
      zh: 有驻车制动和锁定装置，锁定后不会自行松脱。
      en: A parking brake and its lock are fitted, and the lock does not let go by itself.
  "5.1.4":
    label: 起动联锁 | Starting interlock
    clause: 5.1.4
    instruction: 掘耕部件结合时试起动，应起动不了。 | With the digging unit engaged, the engine will not start.
    requirement: 掘耕部件结合时，发动机不能起动。 | With the digging unit engaged, the engine will not start.
  "5.1.5":
    label: 电气装置 | Wiring
    clause: 5.1.5
    instruction:
      zh: 接头牢固、绝缘完好；线束固定整齐，避开热源、运动件和锐边；蓄电池固定，极柱有护盖。
      en: >-
        Joints are firm and insulated. Looms are tidy, fixed, and clear of heat, moving parts and edges. The battery is
        secured and its terminals covered.
  "5.1.7":
    label: 发动机排放 | Engine emissions
    clause: 5.1.7
    instruction: 排放符合 GB 20891，发动机上有相应标签。 | They meet GB 20891, and the engine bears its label.
    requirement:
      zh: 排放符合 GB 20891，发动机上有相应标签。
      en: Emissions meet GB 20891, and the engine bears its label.
    figures:
      - {value: co_g_kwh, max: most_co_g_kwh}
      - {value: hc_nox_g_kwh, max: most_hc_nox_g_kwh}
      - {value: pm_g_kwh, max: most_pm_g_kwh}
  "5.1.8":
    label: 安全标志 | Safety signs
    clause: 5.1.8
    instruction:
      zh: 有遗留风险处贴有符合 GB 10396 的标志，说明书中有同样的图样。
      en: Remaining hazards carry signs to GB 10396, which the manual reproduces.
  "5.1.9":
    label: 说明书的安全内容 | Safety in the manual
    clause: 5.1.9
    instruction: 按 GB/T 9480 写明安全注意事项。 | It gives the precautions, written to GB/T 9480.
  "5.4.1":
    label: 产品图样和技术文件 | Drawings and documents
    clause: 5.4.1
    instruction: 已获批准，样机与之相符。 | They are approved, and the machine matches them.
    requirement:
      zh: 图样和技术文件已获批准，样机与之相符。
      en: The drawings and documents are approved, and the machine matches them.
  "5.4.2-materials":
    label: 零部件材料 | Materials
    clause: 5.4.2
    instruction:
      zh: 查检测报告和采购文件：与图样一致，代用材料性能不降低。
      en: Reports and purchase papers match the drawings, and any substitute is at least as strong.
    requirement:
      zh: 材料与图样一致，代用材料性能不降低。
      en: Materials match the drawings, and any substitute is at least as strong.
  "5.4.2-tines":
    label: 掘齿材料与成形 | Material and forging of the tines
    clause: 5.4.2
    instruction: 至少为 35CrMo，锻压成形。齿长另行测量。 | Forged from at least 35CrMo. Length is measured separately.
    requirement: 材料性能不低于 35CrMo，锻压成形。 | Forged from at least 35CrMo.
  "5.4.3":
    label: 零部件合格证明 | Certificates of parts
    clause: 5.4.3
    instruction:
      zh: 自制件有检验记录，外购、外协件有合格证明。
      en: Own parts have inspection records, and bought-in ones certificates.
  "5.4.4":
    label: 焊接件 | Welded parts
    clause: 5.4.4
    instruction:
      zh: 目测焊缝平直牢固，没有漏焊、虚焊、烧穿、夹渣、气孔等缺陷。
      en: By eye, welds are straight and sound, with no gaps, cold laps, burn-through, slag or pores.
    requirement:
      zh: 焊缝平直牢固，没有漏焊、虚焊、烧穿、夹渣、气孔等缺陷。
      en: Welds are straight and sound, with no gaps, cold laps, burn-through, slag or pores.
  "5.4.5":
    label: 紧固件的紧固 | Fasteners are tight
    clause: 5.4.5
    instruction:
      zh: 没有松动，拧紧力矩与图样一致。等级另行记录。
      en: None is loose, and torques match the drawings. Grades are noted separately.
    requirement: 没有松动，拧紧力矩与图样一致。 | None is loose, and torques match the drawings.
    figures: [{value: joint_torque_nm, min: least_torque_nm, max: most_torque_nm}]
  "5.4.6":
    label: 操纵和调节机构 | Controls and adjustments
    clause: 5.4.6
    instruction:
      zh: 逐个操作：轻便可靠，该复位的复位，该停住的停住，操纵力符合 GB/T 19407。
      en: Each works lightly and surely, returns or stays as it should, and needs no more force than GB/T 19407 allows.
    requirement:
      zh: 轻便可靠，应复位的能自动复位，应停住的能可靠停住，操纵力符合 GB/T 19407。
      en: Each works lightly and surely, returns or stays as it should, and needs no more force than GB/T 19407 allows.
    figures: [{value: control_force_n, max: most_control_force_n}]
  "5.4.7-service":
    label: 调整、维修和保养 | Ease of servicing
    clause: 5.4.7
    instruction: 照说明书试做，均能方便进行。 | Adjustment, repair and servicing by the manual are easy.
    requirement: 按说明书能方便地调整、维修和保养。 | Adjustment, repair and servicing by the manual are easy.
  "5.4.7-controls":
    label: 操纵件、仪表及操纵符号 | Layout of controls, gauges and symbols
    clause: 5.4.7
    instruction:
      zh: 布置合理，好用好看清；符号就近标出，符合 GB/T 4269。
      en: Easy to reach and read, with symbols to GB/T 4269 beside them.
    requirement:
      zh: 布置合理，便于操作和观察；符号就近标出，符合 GB/T 4269。
      en: Easy to reach and read, with symbols to GB/T 4269 beside them.
  "5.4.7-steering":
    label: 转向机构 | Steering
    clause: 5.4.7
    instruction: 实际转向平稳。 | The machine turns smoothly.
    requirement: 转向平稳。 | The machine turns smoothly.
  "5.4.7-clutch":
    label: 离合器 | Clutch
    clause: 5.4.7
    instruction: 能完全分离，接合平顺。 | It frees completely and takes up smoothly.
  "5.4.8":
    label: 外观 | Appearance
    clause: 5.4.8
    instruction:
      zh: 表面干净，颜色一致；看不到划伤、开裂、掉漆或撞痕，摸不到毛刺。
      en: Clean and even in colour, with no burrs, scratches, cracks, peeling or dents.
    requirement:
      zh: 表面干净，颜色一致，没有划伤、开裂、掉漆、撞痕和毛刺。
      en: Clean and even in colour, with no burrs, scratches, cracks, peeling or dents.
  "5.4.9":
    label: 使用说明书 | Operator's manual
    clause: 5.4.9
    instruction: 按 GB/T 9480 编写。安全内容另行判定。 | Written to GB/T 9480. Its safety content is judged separately.
    requirement: 按 GB/T 9480 编写。 | Written to GB/T 9480.
  "5.4.10":
    label: 发动机运转 | Running of the engine
    clause: 5.4.10
    instruction:
      zh: 起动顺利；怠速和最高空转都平稳无异响，熄火可靠，负荷下烟色正常。起动时间和功率另行测量。
      en: >-
        It starts readily, runs evenly and quietly at idle and top speed, stops surely, and its smoke is normal under
        load. Starting time and power are measured separately.
    requirement:
      zh: 起动顺利；怠速和最高空转都平稳无异响，熄火可靠，负荷下烟色正常。
      en: >-
        It starts readily, runs evenly and quietly at idle and top speed, stops surely, and its smoke is normal under
        load.
  "5.4.11":
    label: 密封性 | Sealing
    clause: 5.4.11
    instruction:
      zh: 不渗漏油，泥水进不了机体。清洁度另行测量。
      en: No oil gets out and no mud gets in. Cleanliness is measured separately.
    requirement: 不渗漏油，泥水进不了机体。 | No oil gets out and no mud gets in.
  "5.4.12":
    label: 漆层外观和厚度 | Paint finish and thickness
    clause: 5.4.12
    instruction:
      zh: 达到 JB/T 5673 的 TQ-2-1-DM。附着力另行测定。
      en: They reach TQ-2-1-DM of JB/T 5673. Adhesion is tested separately.
    requirement: 达到 JB/T 5673 的 TQ-2-1-DM。 | They reach TQ-2-1-DM of JB/T 5673.
    figures: [{value: coating_um, min: least_coating_um}]
  "5.4.13":
    label: 空运转状况 | Behaviour in the idle run
    clause: 5.4.13
    instruction:
      zh: 各挡空运转 30 min 以上：起停可靠，运转平稳，不松动，不漏油、水、气、电。温升另行测量。
      en: >-
        In 30 min or more through all gears it starts and stops surely, runs smoothly, loosens nowhere, and leaks no
        oil, water, air or current. Temperature rise is measured separately.
    requirement:
      zh: 各挡空运转 30 min 以上：起停可靠，运转平稳，不松动，不漏油、水、气、电。
      en: >-
        In 30 min or more through all gears it starts and stops surely, runs smoothly, loosens nowhere, and leaks no
        oil, water, air or current.
  "8.1":
    label: 标牌 | Nameplate
    clause: 8.1
    instruction:
      zh: 安装牢固，有厂名地址、型号名称、主要参数、编号、日期和执行标准。
      en: Firmly fixed, giving maker and address, model and name, main figures, serial, date and the standard.
  # Requirements that no item covers. A miss is a deviation, and is never counted.
  "4":
    label: 产品型号 | Designation
    clause: 4
    optional: true
    instruction: 按 JB/T 8574 编制。 | Formed by JB/T 8574.
  "8.2":
    label: 包装 | Packing
    clause: 8.2
    optional: true
    instruction:
      zh: 附件、备件和拆下的零件分类包装并有标识。
      en: Accessories, spares and detached parts are packed by kind and marked.
  "8.3":
    label: 备件、工具和随机文件 | Spares, tools and papers
    clause: 8.3
    optional: true
    instruction:
      zh: 备件工具齐全，附说明书、合格证、三包文件、清单和装箱单。
      en: Spares and tools are complete, with manual, certificate, warranty, their list and the packing list.

values:
  # The site
  point_moisture_pct:
    label: 测点含水率 | Moisture at a point
    unit: "%"
    clause: 5.3
    scope: point
    sheet: soil_moisture
    formula: otherwise(soil_moisture.pct, 100 * (soil_moisture.wet_g - soil_moisture.dry_g) / soil_moisture.dry_g)
  layer_moisture_pct:
    label: 分层含水率 | Moisture of a layer
    unit: "%"
    clause: 5.3
    scope: group
    sheet: soil_moisture
    formula: "mean(point_moisture_pct)"
  soil_moisture_pct:
    label: 土壤绝对含水率 | Soil moisture
    unit: "%"
    clause: 5.3
    scope: sample
    formula: "mean(layer_moisture_pct)"
  layer_firmness_mpa:
    label: 分层坚实度 | Firmness of a layer
    unit: MPa
    interval: 0.01
    clause: 6.1
    scope: group
    sheet: soil_firmness
    formula: "mean(soil_firmness.mpa)"
  soil_firmness_mpa:
    label: 土壤坚实度 | Soil firmness
    unit: MPa
    interval: 0.01
    clause: 6.1
    scope: sample
    formula: "mean(layer_firmness_mpa)"

  # Field performance. All depth points are one series.
  point_depth_cm:
    label: 测点耕深 | Depth at a point
    unit: cm
    clause: 6.3.1
    scope: point
    sheet: depth
    formula: otherwise(depth.cm, depth.bottom_cm - depth.surface_cm)
    shown: false
  depth_mean_cm:
    label: 耕深平均值 | Mean depth
    unit: cm
    clause: 6.3.1
    scope: condition
    formula: "mean(point_depth_cm)"
  depth_sd_cm:
    label: 耕深标准差 | SD of depth
    unit: cm
    interval: 0.01
    clause: 6.3.2
    scope: condition
    formula: "sd(point_depth_cm)"
  depth_cv_pct:
    label: 耕深变异系数 | Coefficient of variation of depth
    unit: "%"
    clause: 6.3.2
    scope: condition
    formula: 100 * depth_sd_cm / depth_mean_cm
  depth_stability_pct:
    label: 耕深稳定性系数 | Depth stability
    unit: "%"
    clause: 6.3.2
    scope: condition
    formula: 100 - depth_cv_pct
  vegetation_before_g:
    label: 耕前植被平均值 | Mean vegetation before
    unit: g
    interval: 0.1
    clause: 6.3.3
    scope: sample
    formula: "mean(vegetation_before.g)"
  vegetation_after_g:
    label: 耕后植被平均值 | Mean vegetation after
    unit: g
    interval: 0.1
    clause: 6.3.3
    scope: condition
    formula: "mean(vegetation_after.g)"
  cover_pct:
    label: 植被覆盖率 | Vegetation cover
    unit: "%"
    clause: 6.3.3
    scope: condition
    formula: 100 * (vegetation_before_g - vegetation_after_g) / vegetation_before_g
  point_crushing_pct:
    label: 测点碎土率 | Fine share at a point
    unit: "%"
    clause: 6.3.4
    scope: point
    sheet: clods
    formula: 100 * clods.fine_kg / clods.total_kg
  crushing_pct:
    label: 碎土率 | Soil crushing
    unit: "%"
    clause: 6.3.4
    scope: condition
    formula: "mean(point_crushing_pct)"
  fuel_kg_mu:
    label: 单位作业量燃油消耗量 | Fuel per mu
    unit: kg/亩
    interval: 0.01
    clause: 6.3.5
    scope: sample
    formula: sum(timed_shifts.fuel_kg) / sum(timed_shifts.area_mu)
  productivity_mu_h:
    label: 纯作业小时生产率 | Mu per pure working hour
    unit: 亩/h
    interval: 0.01
    clause: 6.3.6
    scope: sample
    formula: 3600 * sum(timed_shifts.area_mu) / sum(timed_shifts.pure_s)

  # Reliability
  run_length_h:
    label: 每台考核时间 | Length of the run for each machine
    unit: h
    interval: 1
    clause: 6.4
    scope: product
    formula: run_h
  worked_h:
    label: 累计作业时间 | Hours worked
    unit: h
    clause: 6.4
    scope: sample
    formula: otherwise(sum(shifts.work_min), 0) / 60
    shown: false
  failure_enters:
    label: 故障计入考核 | The failure enters the figures
    clause: 6.4
    scope: point
    sheet: failures
    formula: failures.cause == 'machine' and failures.phase == 'reliability'
    shown: false
  counted_failures:
    label: 计入的故障数 | Counted failures
    interval: 1
    clause: 6.4
    scope: sample
    formula: otherwise(count(failure_enters and failures.severity <= 3), 0)
    shown: false
  repair_h:
    label: 故障排除时间 | Repair time
    unit: h
    interval: 0.01
    clause: 6.4
    scope: sample
    formula: otherwise(sum(only(failures.repair_min, failure_enters)), 0) / 60
    shown: false
  major_failure:
    label: 发生致命或重大故障 | A fatal or major failure occurred
    clause: 6.4
    scope: sample
    formula: any(failure_enters and (failures.severity == 1 or (given(failures.major) and failures.major)))
    shown: false
  major_failure_left_out:
    label: 有未计入考核的重大故障 | A major failure does not enter the figures
    clause: 6.4
    scope: sample
    formula: any(failures.cause == 'machine' and not failure_enters and failures.major)
    shown: false
  total_work_h:
    label: 样机总作业时间 | Hours worked by all machines
    unit: h
    clause: 6.4
    scope: joint
    formula: "sum(worked_h)"
    where: sum(worked_h) > 0
  total_failures:
    label: 计入的故障总数 | Counted failures of all machines
    interval: 1
    clause: 6.4
    scope: joint
    formula: "sum(counted_failures)"
    where: "given(total_work_h)"
  mtbf_h:
    label: 平均故障间隔时间 | Mean time between failures
    unit: h
    clause: 6.4
    scope: joint
    formula: total_work_h / (total_failures if total_failures > 0 else machines)
    lower_bound_when: total_failures == 0
  mtbf_lower90_h:
    label: MTBF 的 90% 单侧置信下限（供参考） | MTBF, 90 % lower confidence bound (for information)
    unit: h
    clause: 6.4
    scope: joint
    formula: mtbf_bound(total_work_h, total_failures, 0.9)
  availability_pct:
    label: 有效度 | Availability
    unit: "%"
    clause: 6.4
    scope: joint
    formula: 100 * total_work_h / (total_work_h + sum(repair_h))
  run_work_hm2_h:
    label: 考核期作业小时生产率 | Area per working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 6.4
    scope: sample
    formula: 60 * sum(shifts.area_hm2) / sum(shifts.work_min)
  run_pure_hm2_h:
    label: 考核期纯工作小时生产率 | Area per pure working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 6.4
    scope: sample
    formula: 60 * sum(only(shifts.area_hm2, given(shifts.pure_min))) / sum(only(shifts.pure_min, given(shifts.pure_min)))
  run_shift_hm2_h:
    label: 考核期班次小时生产率 | Area per shift hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 6.4
    scope: sample
    formula: >-
      60 * sum(only(shifts.area_hm2, given(shifts.shift_min))) / sum(only(shifts.shift_min, given(shifts.shift_min)))
  wear_mm:
    label: 尺寸磨损（变形）量 | Loss of size
    unit: mm
    interval: 0.01
    clause: 6.4
    scope: point
    sheet: wear
    formula: wear.before_mm - wear.after_mm
  wear_g:
    label: 质量磨损量 | Loss of mass
    unit: g
    clause: 6.4
    scope: point
    sheet: wear
    formula: wear.before_g - wear.after_g

  # The bench
  start_s: {label: "最长起动时间 | Longest start", unit: s, clause: 6.5.2, scope: sample, formula: "max(starts.seconds)"}
  engine_power_pct:
    label: 实测功率占标定功率 | Engine power as a share of rated power
    unit: "%"
    clause: 6.5.2
    scope: sample
    formula: 100 * engine_power_kw / rated_power_kw
  tine_error_mm:
    label: 掘齿齿长最大偏差 | Largest error of tine length
    unit: mm
    clause: 5.4.2
    scope: sample
    formula: max(abs(tine_length.mm - tine_length_mm))
  bolt_grade:
    label: 螺栓最低等级 | Lowest bolt grade
    graded: arabic
    clause: 6.5.1
    scope: sample
    formula: "min(fastener_grades.bolt)"
  nut_grade:
    label: 螺母最低等级 | Lowest nut grade
    graded: arabic
    interval: 1
    clause: 6.5.1
    scope: sample
    formula: "min(fastener_grades.nut)"
  bearing_rise_c:
    label: 轴承温升 | Bearing temperature rise
    unit: ℃
    clause: 6.5.5
    scope: sample
    formula: max(bearing_temperature.after_c - bearing_temperature.before_c)
  adhesion_grade:
    label: 漆膜附着力（最差等级） | Paint adhesion (worst grade)
    graded: roman
    interval: 1
    clause: 6.5.4
    scope: sample
    formula: "max(adhesion.grade)"

# Table 2
items:
  A1:
    label: 安全要求 | Safety
    grade: A
    clause: 5.1
    factory: true
    instruction:
      zh: 逐条查看和试操作，用声级计测噪声，在坡道上试驻车。
      en: Look at and try each point, measure the noise, and park on the slope.
    criteria:
      - {check: "5.1.1"}
      - {check: "5.1.2"}
      - {check: "5.1.3"}
      - {value: parking_slope_pct, min: 30}
      - {check: "5.1.4"}
      - {check: "5.1.5"}
      - {value: noise_dba, max: 82}
      - {check: "5.1.7"}
      - {check: "5.1.8"}
      - {check: "5.1.9"}
  B1:
    label: 平均故障间隔时间 | Mean time between failures
    grade: B
    clause: 5.2.1
    joint: true
    instruction:
      zh: 每台作业到规定时间，记录班次和故障，各台合并计算。
      en: Run each machine for the stated time, logging shifts and failures. The machines are taken together.
    criteria: [{value: mtbf_h, min: 85}]
  B2:
    label: 使用有效度 | Availability
    grade: B
    clause: 5.2.2
    joint: true
    instruction:
      zh: 由可靠性试验的作业时间和故障排除时间算出。
      en: Worked out from the working and repair times of the reliability run.
    criteria: [{value: availability_pct, min: 95}]
  B3:
    label: 纯工作小时生产率 | Productivity
    grade: B
    clause: 5.3
    instruction:
      zh: 查定班次的面积和纯作业时间，与说明书的明示值比较。
      en: Take the area and pure working time of the timed shifts, and compare with the manual's claim.
    criteria: [{value: productivity_mu_h, min: claimed_mu_h}]
  B4:
    label: 耕深 | Digging depth
    grade: B
    clause: 5.3
    instruction: 用耕深尺量 22 点。 | Gauge 22 points.
    criteria: [{value: depth_mean_cm, min: 8}]
  B5:
    label: 耕深稳定性系数 | Depth stability
    grade: B
    clause: 5.3
    instruction: 由耕深读数算出，不必另测。 | Worked out from the depth readings; nothing more to measure.
    criteria: [{value: depth_stability_pct, min: 86}]
  B6:
    label: 植被覆盖率 | Vegetation cover
    grade: B
    clause: 5.3
    instruction: 称耕前的地表植被，耕后再称 3 点。 | Weigh the vegetation before work, and at 3 points after.
    criteria: [{value: cover_pct, min: 62}]
  B7:
    label: 碎土率 | Soil crushing
    grade: B
    clause: 5.3
    instruction: 称出小于 4 cm 土块所占的比例。 | Weigh the share of clods under 4 cm.
    criteria: [{value: crushing_pct, min: 50}]
  B8:
    label: 单位作业量燃油消耗量 | Fuel consumption
    grade: B
    clause: 5.3
    instruction: 称查定班次所耗燃油，除以面积。 | Weigh the fuel of the timed shifts and divide by their area.
    criteria: [{value: fuel_kg_mu, max: 2}]
  B9:
    label: 纯作业小时生产率 | Productivity (repeats B3)
    grade: B
    clause: 5.3
    instruction: 与 B3 是同一指标，不再判定。 | The same figure as B3, so it is not judged again.
    criteria: []
  B10:
    label: 紧固件 | Fasteners
    grade: B
    clause: 5.4.5
    factory: true
    instruction: 检查紧固情况，查看等级标记和采购文件。 | Check tightness, and read the grade marks and purchase papers.
    criteria:
      - {check: "5.4.5"}
      - {value: bolt_grade, min: 8.8}
      - {value: nut_grade, min: 8}
  B11:
    label: 使用说明书 | Operator's manual
    grade: B
    clause: 5.4.9
    factory: true
    instruction: 对照 GB/T 9480 审阅。 | Read it against GB/T 9480.
    criteria: [{check: "5.4.9"}]
  B12:
    label: 发动机 | Engine
    grade: B
    clause: 5.4.10
    factory: true
    instruction: 测起动时间和功率，观察运转情况。 | Time the starts, measure the power, and watch it run.
    criteria:
      - {check: "5.4.10"}
      - {value: start_s, max: 30}
      - {value: engine_power_pct, min: 95, max: 105}
  B13:
    label: 空运转试验 | Idle run
    grade: B
    clause: 5.4.13
    factory: true
    instruction:
      zh: 各挡空运转 30 min 以上，测前后的轴承温度。
      en: Run it idle through all gears for 30 min or more, taking bearing temperatures before and after.
    criteria:
      - {check: "5.4.13"}
      - {value: bearing_rise_c, max: 25}
  C1:
    label: 产品图样和技术文件 | Drawings and documents
    grade: C
    clause: 5.4.1
    factory: true
    instruction: 查阅图样及其批准记录。 | Read the drawings and their approval.
    criteria: [{check: "5.4.1"}]
  C2:
    label: 零部件材料 | Materials
    grade: C
    clause: 5.4.2
    factory: true
    instruction: 查检测报告和采购文件。 | Read the test reports and purchase papers.
    criteria: [{check: 5.4.2-materials}]
  C3:
    label: 掘齿 | Tines
    grade: C
    clause: 5.4.2
    factory: true
    instruction: 查材质，逐个量齿长。 | Check the material and measure each tine.
    criteria:
      - {check: 5.4.2-tines}
      - {value: tine_error_mm, max: 7.5}
  C4:
    label: 零部件检验/合格证明文件 | Certificates of parts
    grade: C
    clause: 5.4.3
    factory: true
    instruction: 查检验记录和合格证明。 | Read the inspection records and certificates.
    criteria: [{check: "5.4.3"}]
  C5:
    label: 焊接件 | Welded parts
    grade: C
    clause: 5.4.4
    factory: true
    instruction: 目测全部焊缝。 | Look over every weld.
    criteria: [{check: "5.4.4"}]
  C6:
    label: 操纵和调节机构 | Controls and adjustments
    grade: C
    clause: 5.4.6
    factory: true
    instruction: 逐个实际操作。 | Work each of them.
    criteria: [{check: "5.4.6"}]
  C7:
    label: 调整、维修和保养 | Ease of servicing
    grade: C
    clause: 5.4.7
    factory: true
    instruction: 照说明书试做。 | Try it as the manual says.
    criteria: [{check: 5.4.7-service}]
  C8:
    label: 操纵件、仪表及操纵符号 | Controls, gauges and symbols
    grade: C
    clause: 5.4.7
    factory: true
    instruction: 在操作位置上查看。 | Look at them from the operator's place.
    criteria: [{check: 5.4.7-controls}]
  C9:
    label: 转向机构 | Steering
    grade: C
    clause: 5.4.7
    factory: true
    instruction: 行驶中左右转向。 | Steer both ways while moving.
    criteria: [{check: 5.4.7-steering}]
  C10:
    label: 离合器 | Clutch
    grade: C
    clause: 5.4.7
    factory: true
    instruction: 反复分离、接合。 | Free and engage it several times.
    criteria: [{check: 5.4.7-clutch}]
  C11:
    label: 外观 | Appearance
    grade: C
    clause: 5.4.8
    factory: true
    instruction: 目测并用手摸查。 | Go over it by eye and hand.
    criteria: [{check: "5.4.8"}]
  C12:
    label: 密封性 | Sealing
    grade: C
    clause: 5.4.11
    instruction: 按 JB/T 13081 的 7.17.2 检查。 | Test by 7.17.2 of JB/T 13081.
    criteria: [{check: "5.4.11"}]
  C13:
    label: 清洁度 | Gearbox cleanliness
    grade: C
    clause: 5.4.11
    instruction: 过滤润滑剂，称杂质的干质量。 | Filter the lubricant and weigh the dried debris.
    criteria: [{value: debris_mg, max: 100}]
  C14:
    label: 油漆质量/涂层厚度 | Paint finish and thickness
    grade: C
    clause: 5.4.12
    factory: true
    instruction: 目测漆面，用测厚仪测厚度。 | Look at the paint and gauge its thickness.
    criteria: [{check: "5.4.12"}]
  C15:
    label: 漆膜附着力 | Paint adhesion
    grade: C
    clause: 5.4.12
    instruction: 用压切法测定。 | Make the cut test.
    criteria: [{value: adhesion_grade, max: 2}]
  C16:
    label: 标牌 | Nameplate
    grade: C
    clause: 8.1
    factory: true
    instruction: 核对标牌内容和安装。 | Check what it says and how it is fixed.
    criteria: [{check: "8.1"}]

run:
  clause: 6.4
  length: run_length_h
  progress: worked_h
  failures: counted_failures
  major_failure: major_failure

deviations:
  - code: unclassified
    subject: fatal_failure
    clause: 6.4
    when: any(failures.severity == 1 and failures.cause == 'machine')
    message: 发生了由样机本身引起的致命故障。 | A fatal failure was caused by the machine itself.
  - code: unclassified
    subject: major_failure
    clause: 6.4
    when: any(failure_enters and failures.severity == 2 and not given(failures.major))
    message:
      zh: 有计入考核的严重故障未认定是否属于重大故障，暂按非重大故障计算。
      en: Nobody has decided whether a severe failure of the run was major. The figures take it as not major.
  - code: method
    subject: starts
    clause: 5.4.10
    factory: true
    when: any(starts.air_c < -5 or starts.air_c > 35)
    message: 起动时的气温不在 −5～35 ℃ 之内。 | A start was timed in air outside −5 to 35 ℃.
  - code: method
    subject: bearing_temperature
    clause: 6.5.5
    factory: true
    when: any(bearing_temperature.idle_min < 30)
    message: 空运转不足 30 min。 | The idle run was shorter than 30 min.

notes:
  - item: B1
    clause: 6.4
    when: any(major_failure_left_out)
    message:
      zh: 故障记录中有由样机本身引起的重大故障，因不在可靠性考核期间内，未计入可靠性指标。
      en: The machine caused a major failure outside the reliability run, which the reliability figures leave out.

interpretations:
  full_value:
    clause: 7.2.5
    concerns: [verdict]
    choice:
      zh: 用未经修约的全数值与限值比较，恰在限值上的判为合格（限值写作“<”的除外）；修约只用于显示。
      en: >-
        The full, unrounded value is compared with the limit, and a value on the limit conforms unless the limit is
        written “<”. Rounding is for display only.
    reason: 标准没有要求先修约再比较。 | The text does not ask for rounding before comparison.
  every_condition:
    clause: 6.3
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
    clause: 7.2.5
    concerns: [classes]
    choice:
      zh: 每台样机的每个不合格项目各计 1 个项次；由全部样机共同得出的项目只判一次，计 1 个项次。
      en: >-
        Each failed item counts once on each machine. An item worked out from all machines together is judged once and
        counts once.
    reason:
      zh: 7.2.5 按不合格项次计；标准没有说明样机共有的指标如何计数。
      en: 7.2.5 counts nonconformities, but the text does not say how a figure shared by the machines counts.
  major_failure:
    clause: 6.4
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
    clause: 6.3, 6.4
    concerns: [depth_mean_cm, cover_pct, mtbf_h, availability_pct, productivity_mu_h]
    choice:
      zh: 耕深取全部测点的平均值，稳定性系数为 100% 减变异系数；植被覆盖率为作业前后植被平均质量之差占作业前的百分比；平均故障间隔时间为累计作业时间除以计入的故障数；有效度为作业时间占作业与故障排除时间之和的百分比；生产率为作业面积除以纯作业时间。
      en: >-
        Depth is the mean of all points, and its stability 100 % less its coefficient of variation. Cover is the fall in
        the mean mass of vegetation, as a share of that before work. MTBF is the total working time over the failures
        counted. Availability is working time over the sum of working and repair time. Productivity is the area worked
        over the pure working time.
    reason: 所据文本中这些公式缺失。 | These formulas are missing from our copy of the text.
  fine_clods:
    clause: 6.3.4
    concerns: [crushing_pct]
    choice: 碎土指最长边小于 4 cm 的土块。 | Fine soil is clods under 4 cm long.
    reason:
      zh: 所引的 JB/T 9798.2 不在所据文本之内，故采用旋耕机标准的界限。
      en: We do not have JB/T 9798.2, which the text cites, so the rotary tiller's size is used.
  productivity_counts_once:
    clause: 7.2.4
    concerns: [B9]
    choice: 生产率只在 B3 判定，B9 不重复判定。 | Productivity is judged under B3, and not again under B9.
    reason:
      zh: 它与 B3 是表 1 中的同一指标，同一缺陷只应计一次。
      en: It is the same figure of table 1 as B3, and one fault counts once.
  borrowed_reliability:
    clause: 6.4
    concerns: [total_work_h, failures]
    choice:
      zh: 只计考核阶段由样机本身引起的故障，轻度故障不计次数但计排除时间；没有故障时给出下限，并按下限判定。考核量按每台样机计，超出的作业量和故障照常计入。
      en: >-
        Only failures caused by the machine during the run enter; minor ones add repair time but are not counted. With
        no failure a lower bound is given and judged. The run's length is for each machine, and work and failures past
        it still count.
    reason:
      zh: 本标准引用的 JB/T 13081 不在所据文本之内，故借用同类标准的规则。
      en: This text refers to JB/T 13081, which we do not have, so the rules of a sister standard are borrowed.
  adhesion_order:
    clause: 5.4.12
    concerns: [adhesion_grade]
    choice:
      zh: 附着力Ⅰ级最好，Ⅰ级和Ⅱ级合格，按最差的一处判定。
      en: Adhesion grade I is the best, so grades I and II conform. The worst place is judged.
    reason: “不低于Ⅱ级”说的是质量高低，不是数字大小。 | “Not below grade II” speaks of quality, not of the numeral.
