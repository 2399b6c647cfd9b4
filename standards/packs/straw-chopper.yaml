# Words are given as "中文 | English", or as zh and en. docs/authoring.md explains every key.
format: tilth-pack/1
key: straw-chopper
title: 保护性耕作机械 第6部分：秸秆粉碎还田机 | Conservation tillage equipment — Part 6, Straw chopper
machine: 秸秆粉碎还田机 | Straw chopper
number: GB/T 24675.6
draft: true
status: 修订草案，拟代替 2009 年版。 | A revision draft, meant to succeed the 2009 edition.
published_as:
  number: GB/T 24675.6-2021
  note:
    zh: 正式版本的限值未经核对，可能与本草案不同。
    en: We have not seen its limits, which may differ from those of this draft.

plan:
  clause: "8.4"
  sample_size: 2
  level: S-1
  classes:
    A: {aql: 6.5, ac: 0, re: 1}
    B: {aql: 40, ac: 2, re: 3}
    C: {aql: 65, ac: 3, re: 4}
lot: {clause: 8.4.2, min: 10, waived_at: [dealer, user]}
max_age_months: 6
type_interval_years: 3
reasons:
  new_product: 新产品鉴定或老产品转厂 | A new product, or a move to another factory
  changed: 结构、工艺或材料有改变 | A change of design, process or material
  periodic: 正常生产满三年 | Three years of normal production
  resumed: 停产一年及以上后恢复生产 | Production resumed after a year or more

designation:
  clause: "3.2"
  example: 1JHY-Z260A
  parts:
    - label: 分类代号 | Category
      codes:
        1JH: {meaning: "耕整地机械，秸秆粉碎还田机 | Tillage machinery, straw chopper"}
    - label: 秸秆类型 | Straw
      absent: {meaning: "通用型 | General purpose"}
      codes:
        Y: {meaning: "玉米 | Maize", sets: {crop: maize}}
        X: {meaning: "小麦 | Wheat", sets: {crop: wheat}}
        S: {meaning: "水稻 | Rice", sets: {crop: rice}}
        G: {meaning: "高粱 | Sorghum", sets: {crop: sorghum}}
        M: {meaning: "棉花 | Cotton", sets: {crop: cotton}}
    - label: 折叠 | Folding
      absent: {meaning: "非折叠式 | Rigid", sets: {folding: false}}
      codes:
        Z: {meaning: "折叠式 | Folding", sets: {folding: true}}
    - {label: "工作幅宽 | Working width", number: working_width_cm}
    - {label: "改进代号 | Improvement", revision: true}

product:
  model: {label: "产品型号 | Model", type: text}
  working_width_cm: {label: "工作幅宽 | Working width", unit: cm, positive: true, plausible: [80, 700], clause: 3.2}
  crop:
    label: 试验作物 | Crop
    type: choice
    clause: 4.1.1
    choices:
      maize: 玉米 | Maize
      sorghum: 高粱 | Sorghum
      wheat: 小麦 | Wheat
      rice: 水稻 | Rice
      cotton: 棉花 | Cotton
  blade_steel:
    label: 刀片材料 | Blade steel
    type: choice
    clause: 5.1.5.1
    choices: {40MnB: "40MnB 钢 | 40MnB steel", 65Mn-WC: "65Mn 钢喷涂碳化钨 | 65Mn steel with tungsten carbide"}
  folding: {label: "折叠式 | Folding", type: flag, default: false}
  side_belt: {label: "侧边皮带传动 | Side belt drive", type: flag, default: true, clause: 6.4}

site:
  slope_deg: {label: "坡度 | Slope", unit: °, plausible: [0, 20], clause: 7.2.1}
  length_m: {label: "试验地长度 | Length of the field", unit: m, plausible: [20, 2000], clause: 7.2.1}
  width_m: {label: "试验地宽度 | Width of the field", unit: m, plausible: [5, 1000], clause: 7.2.1}
  soil_type: {label: "土壤质地 | Soil type", type: text, required: false, clause: 7.2.2}
  previous_crop: {label: "前茬作物 | Previous crop", type: text, required: false, clause: 7.2.2}
  surface: {label: "田面情况 | State of the surface", type: text, required: false, clause: 7.2.2}
  tractor: {label: "配套拖拉机型号 | Tractor used", type: text, required: false, clause: 7.2.3.2}

site_rules:
  - {value: soil_moisture_pct, min: 15, max: 25}
  - {value: slope_deg, max: 5}
  - {value: length_m, min: 50}
  - {value: width_m, min: 6 * working_width_cm / 100}

# 7.3.1: three speeds, each out and back at full width.
conditions:
  named:
    1: 最低前进速度 | Lowest speed
    2: 设计前进速度 | Design speed
    3: 最高前进速度 | Highest speed
  judged: [2]
  all_required: true

sheets:
  soil_moisture:
    label: 土壤绝对含水率 | Soil moisture
    instruction:
      zh: 沿对角线布 5 点，每点取 0～10 cm 和 10～20 cm 两层，每份 30 g 以上，烘干前后各称一次；也可填水分测定仪的读数。
      en: >-
        At 5 points on the diagonals, take 30 g or more from each of the layers 0 to 10 cm and 10 to 20 cm, and weigh it
        before and after drying. A moisture meter's reading will also do.
    clause: 7.2.2.1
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
      zh: 在含水率的各测点旁，用坚实度仪按同样的土层逐层读数。
      en: Beside each moisture point, read the penetrometer in each of the same layers.
    clause: 7.2.2.2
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
  straw_yield:
    label: 秸秆产量及含水率 | Straw yield and moisture
    instruction:
      zh: 沿对角线布 5 点，称 1 m² 内的秸秆（立秆取离地 8 cm 以上，浮茬全收）。测含水率时，每点在同一高度另取 50 g 以上烘干。
      en: >-
        At 5 points on the diagonals, weigh the straw on 1 m², taking standing stalks above 8 cm and all that is loose.
        For moisture, dry 50 g or more from each point, cut at one height.
    clause: 7.2.2.3
    section: site
    shared: true
    least: {rows: 5}
    columns:
      kg: {label: "每平方米秸秆质量 | Straw on 1 m²", unit: kg, plausible: [0.1, 6], aliases: [秸秆质量, 质量, Mass]}
      wet_g:
        label: 样品湿质量 | Wet mass of the specimen
        unit: g
        required: false
        plausible: [50, 1000]
        aliases: [湿重]
      dry_g:
        label: 样品干质量 | Dry mass of the specimen
        unit: g
        required: false
        positive: true
        plausible: [5, 1000]
        aliases: [干重]
      tare_g: {label: "容器质量 | Container", unit: g, required: false, plausible: [1, 1000]}
      wet_gross_g: {label: "容器加湿样 | With the wet specimen", unit: g, required: false, plausible: [50, 2000]}
      dry_gross_g: {label: "容器加干样 | With the dry specimen", unit: g, required: false, plausible: [5, 2000]}
    parts: [{part: dry_g, whole: wet_g}]
    tares:
      - {net: wet_g, gross: wet_gross_g, container: tare_g}
      - {net: dry_g, gross: dry_gross_g, container: tare_g}
  settings:
    label: 工况设置 | Settings of the condition
    instruction:
      zh: 记下本工况所用的挡位和调整，供他人复现。
      en: Note the gear and adjustments used in this condition, so that it can be repeated.
    clause: 7.3.1
    section: field
    per_condition: true
    log: true
    optional: true
    columns:
      gear: {label: "作业档次 | Gear", type: text, aliases: [挡位, 档位, 作业挡次]}
      date: {label: "试验日期 | Date", type: date, required: false}
      note: {label: "备注 | Note", type: text, required: false}
  stubble:
    label: 留茬高度 | Stubble height
    instruction:
      zh: 每个工况往返 2 个行程，每行程选 2 点，用钢板尺量 1 m × 1 m 内的留茬，记各点的平均高度。
      en: >-
        In each condition go out and back. At 2 points in each pass, measure the stubble within 1 m × 1 m with a rule
        and note its mean height.
    clause: 7.3.2
    section: field
    per_condition: true
    least: {rows: 4}
    columns:
      mm: {label: "留茬高度 | Stubble height", unit: mm, plausible: [10, 250], aliases: [茬高, Height, 割茬高度, 留茬]}
  chop:
    label: 粉碎长度与抛撒 | Chop length and spread
    instruction:
      zh: 每行程等距选 3 点，捡净 1 m² 内的秸秆称量，再挑出超长的称量。量长度时不算两端的韧皮纤维。
      en: >-
        At 3 evenly spaced points in each pass, gather and weigh all straw on 1 m², then weigh the overlong pieces.
        Loose fibre at the ends is not part of the length.
    clause: 7.3.3
    section: field
    per_condition: true
    least: {rows: 6}
    hints: [conforming_length_mm]
    columns:
      total_kg: {label: "秸秆总质量 | All straw", unit: kg, positive: true, plausible: [0.1, 6], aliases: [总质量, Total]}
      overlong_kg:
        label: 不合格秸秆质量 | Overlong straw
        unit: kg
        plausible: [0, 2]
        aliases: [不合格质量, 超长秸秆, Overlong, 超长, Oversize]
    parts: [{part: overlong_kg, whole: total_kg}]
  missed:
    label: 漏切秸秆 | Missed straw
    instruction:
      zh: 在实际割幅宽、10 m 长的范围内捡起没切到的秸秆称量。
      en: Over 10 m of the width actually cut, gather and weigh the straw that was not cut.
    clause: 7.3.5
    section: field
    per_condition: true
    columns:
      g: {label: "漏切秸秆质量 | Missed straw", unit: g, plausible: [0, 5000], aliases: [漏切质量, 质量, 漏切量, Uncut straw]}
      width_m:
        label: 实际割幅 | Width cut
        unit: m
        positive: true
        plausible: [0.7, 8]
        aliases: [割幅, Width, 幅宽, Cutting width]
      length_m:
        label: 取样长度 | Length
        unit: m
        positive: true
        plausible: [5, 50]
        aliases: [长度, 测区长度, Sample length]
  travel:
    label: 行程时间 | Travel time
    instruction: 用秒表测每个行程通过测区的时间，每行程一行。 | Time each pass over the test strip with a stopwatch.
    clause: 7.3.6
    section: field
    per_condition: true
    least: {rows: 2}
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
  shifts:
    label: 可靠性考核班次 | Shifts of the reliability run
    instruction:
      zh: 每台样机以额定生产率作业满 150 h，每班记一行。超出 150 h 的部分不计。
      en: Each machine works 150 h at its rated output. Note each shift. Time past 150 h is left out.
    clause: 7.3.7.1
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
    clause: 7.3.7.1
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
    clause: 7.3.7.1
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
  blade_life:
    label: 粉碎刀寿命 | Blade life
    instruction:
      zh: 使用时间相同的刀片合记一行；到考核结束仍完好的刀片也要记。
      en: Put blades that ran for the same time on one row. Note those still sound at the end of the run too.
    clause: 7.3.7.2
    section: reliability
    log: true
    columns:
      blades: {label: "刀片数 | Blades", type: whole, plausible: [1, 300], aliases: [数量, 片数, Count]}
      hours:
        label: 每片使用时间 | Time that each ran
        type: duration
        unit: h
        plausible: [1, 300]
        aliases: [使用时间, Hours, 工作时间, 作业时间, 寿命]
        instrument: false
      failed: {label: "已失效 | Failed", type: flag, aliases: [失效]}
  blade_hardness:
    label: 刀片表面硬度 | Blade surface hardness
    instruction:
      zh: 每台抽 3 把刀，在硬度区各打磨 2 点测定。某点超差时，可在它周围 10 mm 内补测 2 点。
      en: >-
        On each of 3 blades, polish and test 2 points in the hardened zone. A point outside may be retested twice within
        10 mm of it.
    clause: 7.4.5
    section: bench
    group: piece
    group_label: 刀片 | Blade
    least: {groups: 3, rows: 2}
    columns:
      hrc:
        label: 表面硬度 | Hardness
        unit: HRC
        band: [48, 56]
        plausible: [20, 70]
        clause: 5.1.5.2
        aliases: [硬度, 洛氏硬度, Rockwell hardness]
      retest1_hrc: {label: "补测 1 | Retest 1", unit: HRC, required: false, plausible: [20, 70], aliases: [复测1]}
      retest2_hrc: {label: "补测 2 | Retest 2", unit: HRC, required: false, plausible: [20, 70], aliases: [复测2]}
    retest: {column: hrc, retests: [retest1_hrc, retest2_hrc]}
  core_hardness:
    label: 刀片芯部硬度 | Blade core hardness
    instruction:
      zh: 剖开刀片时测断面中心的硬度；测了就参与判定。
      en: If a blade is sectioned, test the middle of the section. Once measured, it is judged.
    clause: 5.1.5.2
    section: bench
    optional: true
    columns:
      hrc:
        label: 芯部硬度 | Hardness
        unit: HRC
        band: [33, 40]
        plausible: [15, 70]
        aliases: [硬度, 洛氏硬度, Rockwell hardness]
  pin_hardness:
    label: 粉碎刀销轴硬度 | Blade pin hardness
    instruction:
      zh: 用洛氏硬度计测销轴表面，每点记一行。
      en: Test the pins' surface with a Rockwell tester, one row for each point.
    clause: 5.1.4.2
    section: bench
    columns:
      hrc:
        label: 表面硬度 | Hardness
        unit: HRC
        band: [38, 45]
        plausible: [15, 70]
        aliases: [硬度, 洛氏硬度, Rockwell hardness]
  spline_hardness:
    label: 花键轴硬度 | Splined shaft hardness
    instruction:
      zh: 用布氏硬度计测花键轴，每点记一行。
      en: Test the splined shaft with a Brinell tester, one row for each point.
    clause: 5.1.2.1
    section: bench
    columns:
      hb: {label: "硬度 | Hardness", unit: HB, band: [240, 269], plausible: [120, 450], aliases: [布氏硬度, Brinell hardness]}
  blade_mass:
    label: 刀片质量 | Blade mass
    instruction:
      zh: 从同一台样机上抽 5 片刀，用天平逐片称量。
      en: Draw 5 blades from the one machine and weigh each on a balance.
    clause: 7.4.4
    section: bench
    least: {rows: 5}
    columns:
      g: {label: "刀片质量 | Mass", unit: g, plausible: [100, 4000], aliases: [质量, 重量]}
  fastener_grades:
    label: 紧固件性能等级 | Fastener grades
    instruction:
      zh: 查看刀轴和齿轮箱的承载处螺栓、螺母上的等级标记，并与采购文件核对，每处记一行。
      en: >-
        Read the grade marks on bolts and nuts at the load-bearing joints of rotor and gearbox, compare them with the
        purchase papers, and note each joint.
    clause: 5.2.2
    section: bench
    columns:
      bolt: {label: "螺栓等级 | Bolt grade", plausible: [3.6, 12.9], aliases: [螺栓]}
      nut: {label: "螺母等级 | Nut grade", plausible: [4, 12], aliases: [螺母]}
  bolt_torque:
    label: 紧固件拧紧力矩 | Tightening torque
    instruction:
      zh: 给刀轴和齿轮箱的承载螺栓做好记号，松开 1/4 圈，再用扭矩扳手拧回记号处读数。
      en: >-
        Mark each load-bearing bolt of rotor and gearbox, slacken it a quarter turn, and read the torque wrench as it
        comes back to the mark.
    clause: 7.4.1
    section: bench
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
        plausible: [3.6, 12.9]
        help:
          zh: 低于 8.8 级即不合格；表 3 的力矩不随等级变化。
          en: A grade under 8.8 fails. Table 3 is the same for every grade.
        aliases: [等级, 性能等级, Grade]
  oil_temperature:
    label: 润滑油温度 | Gearbox oil temperature
    instruction:
      zh: 刀轴以工作转速空运转至少 30 min，开机前和停机后各测一次油温，每个箱体记一行。
      en: >-
        Take the oil temperature before and after at least 30 min of idle running at working speed, one row for each
        gearbox.
    clause: 7.4.2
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
  bearing_temperature:
    label: 轴承温度 | Bearing temperature
    instruction:
      zh: 空运转 30 min 的前后，用测温仪测各轴承部位，每处记一行。
      en: With a thermometer, measure each bearing before and after the 30 min idle run, one row for each.
    clause: 7.4.2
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
  coating:
    label: 涂层厚度 | Coating thickness
    instruction:
      zh: 用涂层测厚仪在机罩等主要涂漆面上测几处。
      en: Read a coating gauge at several places on the hood and the other main painted faces.
    clause: 5.3.4
    section: bench
    columns:
      um:
        label: 涂层厚度 | Thickness
        unit: μm
        plausible: [10, 400]
        aliases: [厚度, 漆膜厚度, 膜厚, Film thickness, Paint thickness]
  adhesion:
    label: 漆膜附着力 | Paint adhesion
    instruction:
      zh: 按 JB/T 9832.2 用压切法测定，每处记一个等级，Ⅰ级记作 1。
      en: Test by the cut method of JB/T 9832.2 and note the grade at each place, writing grade I as 1.
    clause: 7.4.7
    section: bench
    columns:
      grade: {label: "附着力等级 | Grade", type: whole, plausible: [1, 5], takes_bounds: false, aliases: [等级, 级别]}

measures:
  guard_overlap_mm:
    label: 传动轴防护罩重叠量 | Overlap of the shaft guards
    unit: mm
    plausible: [0, 300]
    clause: 6.2
    help: 量万向节传动轴护罩与输入端护罩相互套叠的长度。 | How far the drive shaft's guard and the input guard overlap.
  guard_mesh_mm:
    label: 防护网眼内切圆直径 | Mesh opening of the belt guard
    unit: mm
    required: false
    plausible: [1, 30]
    clause: 6.4
    help: 仅网眼式护罩填写。 | Only where the guard is a mesh.
  rotor_kg:
    label: 刀轴（带刀）质量 | Mass of the rotor with blades
    unit: kg
    positive: true
    plausible: [20, 800]
    clause: 7.4.3
  rotor_rpm:
    label: 刀轴工作转速 | Working speed of the rotor
    unit: r/min
    instrument: false
    plausible: [1000, 3500]
    clause: 7.4.3
    help: 取设计值。 | Its design figure.
  unbalance_gmm:
    label: 剩余不平衡量 | Residual unbalance
    unit: g·mm
    plausible: [0, 50000]
    clause: 7.4.3
    help: 刀轴带刀在动平衡机上测定。 | From the balancing machine, with the blades fitted.
  fold_count:
    label: 折叠试验次数 | Times folded
    type: whole
    required: false
    instrument: false
    plausible: [1, 100]
    clause: 7.5.1
    help: 仅折叠式填写。 | For a folding machine only.
  # Figures beside checks, judged when given.
  lock_pressure_ratio:
    label: 液压缸及管路承受的额定压力倍数 | Pressure borne by cylinder and lines, in times the rated pressure
    required: false
    plausible: [1, 10]
    clause: 6.6
    help: 仅液压锁直接装在液压缸上时填写。 | Only where a hydraulic lock sits on the cylinder.

checks:
  "6.1":
    label: 运动件防护 | Guards on moving parts
    clause: 6.1
    instruction:
      zh: 传动轴、输入轴和带轮轴都有符合 GB 10395.1 的可靠防护。
      en: Drive, input and pulley shafts all have secure guards to GB 10395.1.
  "6.2":
    label: 万向节传动轴防护罩 | Drive shaft guard
    clause: 6.2
    instruction: 护罩符合 JB/T 9791。重叠量另行测量。 | The guard meets JB/T 9791. Its overlap is measured separately.
    requirement: 护罩符合 JB/T 9791。 | The guard meets JB/T 9791.
  "6.3":
    label: 顶部、侧面、后部和前部防护 | Top, side, rear and front guards
    clause: 6.3
    instruction:
      zh: 符合 GB 10395.5：顶部坚固且不碰刀，侧面罩住地上的刀，前后防护贯通全宽，前部作业时始终触地。
      en: >-
        To GB 10395.5. The top is sturdy and clear of the blades, the sides cover them above ground, front and rear span
        the width, and the front stays on the ground in work.
  "6.4":
    label: 侧边皮带防护罩 | Belt guard
    clause: 6.4
    when: side_belt
    instruction:
      zh: 护罩可靠，孔隙和安全距离符合 GB 10395.1。网眼另行测量。
      en: It is secure, with openings and distances to GB 10395.1. A mesh is measured separately.
    requirement:
      zh: 护罩可靠，孔隙和安全距离符合 GB 10395.1。
      en: It is secure, with openings and distances to GB 10395.1.
  "6.5":
    label: 停放稳定性 | Stability when parked
    clause: 6.5
    instruction: 脱开拖拉机后能稳定停放。 | It stands steady when unhitched.
  "6.6":
    label: 折叠部件锁定装置 | Lock of the folding parts
    clause: 6.6
    when: folding
    instruction:
      zh: 运输时锁定牢靠，须专门操作才能解锁；机械锁经得住折叠力，装在油缸上的液压锁及管路经得住 4 倍额定压力。
      en: >-
        It locks firmly for transport and opens only by a deliberate act. A mechanical lock bears the folding force; a
        cylinder with its own lock, and its lines, bear 4 times the rated pressure.
    figures: [{value: lock_pressure_ratio, min: 4}]
  "6.7":
    label: 说明书的安全内容 | Safety in the manual
    clause: 6.7
    instruction:
      zh: 按 GB/T 9480 写明操作和保养的安全事项。
      en: It gives the precautions for work and servicing, written to GB/T 9480.
  "6.8":
    label: 安全标志 | Safety signs
    clause: 6.8
    instruction:
      zh: 警告标志（缠绕、飞出物、护罩）和注意标志（说明书、销轴、保养）齐全，符合 GB 10396。
      en: >-
        Warnings (entanglement, thrown objects, guards) and cautions (manual, blade pins, servicing) are all there, to
        GB 10396.
  "5.1.2":
    label: 花键轴材料与公差 | Material and fits of the splined shaft
    clause: 5.1.2
    instruction:
      zh: 至少为 40Cr，整体调质；花键和轴承配合符合所引标准。硬度另行测定。
      en: >-
        At least 40Cr, quenched and tempered throughout, with spline and bearing fits to the cited standards. Hardness
        is measured separately.
    requirement:
      zh: 材料性能不低于 40Cr，整体调质；花键和轴承配合符合所引标准。
      en: At least 40Cr, quenched and tempered throughout, with spline and bearing fits to the cited standards.
  "5.1.3":
    label: 刀轴与刀座焊合 | Welds of the blade holders
    clause: 5.1.3
    instruction:
      zh: 焊缝没有气孔、夹渣、焊穿，焊后已热处理去应力。
      en: No pores, slag or burn-through, and stress-relieved after welding.
  "5.1.4.1":
    label: 销轴材料 | Material of the blade pins
    clause: 5.1.4.1
    instruction: 查材质单或化验：至少为 45 钢。 | Certificate or analysis shows at least 45 steel.
    requirement: 材料性能不低于 45 钢。 | At least 45 steel.
  "5.1.5.1":
    label: 刀片材料 | Blade material
    clause: 5.1.5.1
    instruction:
      zh: 查材质单或化验：至少为 40MnB，或为喷涂碳化钨的 65Mn。
      en: Certificate or analysis shows at least 40MnB, or 65Mn sprayed with tungsten carbide.
    requirement:
      zh: 材料性能不低于 40MnB，或为喷涂碳化钨的 65Mn。
      en: At least 40MnB, or 65Mn sprayed with tungsten carbide.
  "5.1.7":
    label: 折叠机架 | Folding frame
    clause: 5.1.7
    when: folding
    instruction:
      zh: 连续折叠 10 次：动作灵活，液压不渗漏，每次升降到位。
      en: Fold it 10 times. It moves freely, leaks no oil, and reaches the same end positions each time.
    requirement:
      zh: 连续折叠 10 次：动作灵活，液压不渗漏，每次升降到位。
      en: Folded 10 times, it moves freely, leaks no oil, and reaches the same end positions each time.
  "5.3.3":
    label: 涂漆外观 | Paint finish
    clause: 5.3.3
    instruction:
      zh: 目测漆面均匀光滑、不露底，符合 JB/T 5673。
      en: By eye, the paint is even and smooth with no bare spots, as JB/T 5673 requires.
    requirement:
      zh: 漆面均匀光滑、不露底，符合 JB/T 5673。
      en: The paint is even and smooth with no bare spots, as JB/T 5673 requires.
  # Requirements that no item covers. A miss is a deviation, and is never counted.
  "3.1":
    label: 产品型号 | Designation
    clause: 3.1
    optional: true
    instruction: 按 JB/T 8574 编制。 | Formed by JB/T 8574.
  "5.1.1":
    label: 外协外购件 | Bought-in parts
    clause: 5.1.1
    optional: true
    instruction: 符合设计，有材质单和合格证。 | They match the design and have material and inspection certificates.
  "5.1.6":
    label: 万向节传动轴 | Drive shaft
    clause: 5.1.6
    optional: true
    instruction: 传动轴及连接装置符合 GB/T 17126。 | The shaft and its connection meet GB/T 17126.
  "5.2.1":
    label: 零部件检验 | Parts inspected
    clause: 5.2.1
    optional: true
    instruction: 查记录：装机的零部件均已检验合格。 | Records show that every part passed inspection before assembly.
  "5.3.2":
    label: 空运转平稳性 | Smooth idle running
    clause: 5.3.2
    optional: true
    instruction: 空运转 30 min，没有卡滞、碰擦和异响。 | In 30 min of idle running nothing binds, rubs or sounds wrong.
  "5.3.2a":
    label: 空运转后的紧固性 | Tightness after the idle run
    clause: 5.3.2 a)
    optional: true
    instruction: 停机后各连接件、紧固件没有松动。 | No joint or fastener has come loose.
  "5.3.2d":
    label: 空运转后的密封性 | Oil tightness after the idle run
    clause: 5.3.2 d)
    optional: true
    instruction: 停机后没有渗油、漏油。 | No oil seeps or leaks.
  "5.3.5":
    label: 不涂漆部位 | Unpainted parts
    clause: 5.3.5
    optional: true
    instruction:
      zh: 悬挂销孔和外露花键不沾漆，已防锈。
      en: Hitch pins, their holes and exposed splines are free of paint and protected from rust.
  "9.1":
    label: 标牌 | Nameplate
    clause: 9.1
    optional: true
    instruction:
      zh: 固定在醒目处，有型号名称、主要参数、厂名地址、日期编号和执行标准。
      en: Fixed in plain view, giving model and name, main figures, maker and address, date and serial, and the standard.
  "9.2":
    label: 分件包装的可装配性 | Fit of parts packed apart
    clause: 9.2
    optional: true
    instruction: 分件发运时试装一次，不必修配就能装成整机。 | If it ships in parts, they go together with no rework.
  "9.3":
    label: 包装 | Packing
    clause: 9.3
    optional: true
    instruction: 包装箱和捆扎件牢固，适合运输。 | Cases and bundles are sound and fit to travel.
  "9.4":
    label: 包装标记 | Marks on the packing
    clause: 9.4
    optional: true
    instruction: 箱面文字清楚、准确、耐久。 | Clear, correct and durable.
  "9.5":
    label: 随机文件 | Accompanying papers
    clause: 9.5
    optional: true
    instruction: 有说明书、合格证和装箱清单。 | Manual, certificate and packing list are there.

tables:
  chop_length:
    label: 秸秆粉碎合格长度 | Longest conforming piece
    clause: 4.1.1
    key: 作物 | Crop
    columns: {most_mm: "合格长度（mm） | Length (mm)"}
    rows: {maize: [100], sorghum: [100], wheat: [150], rice: [150], cotton: [200]}
    row_labels:
      maize: 玉米 | Maize
      sorghum: 高粱 | Sorghum
      wheat: 小麦 | Wheat
      rice: 水稻 | Rice
      cotton: 棉花 | Cotton
  torque:
    label: 紧固件拧紧力矩 | Tightening torque
    clause: 5.2.2
    key: 公称直径（mm） | Nominal diameter (mm)
    columns: {min_nm: "最小值（N·m） | Least (N·m)", max_nm: "最大值（N·m） | Most (N·m)"}
    rows:
      8: [16, 22]
      10: [31, 44]
      12: [54, 76]
      14: [85, 120]
      16: [128, 179]
      18: [182, 256]
      20: [250, 350]
      24: [432, 606]

values:
  conforming_length_mm:
    label: 合格长度上限 | Longest conforming piece
    unit: mm
    interval: 1
    clause: 4.1.1
    scope: product
    formula: "chop_length.most_mm[crop]"

  # The site
  point_moisture_pct:
    label: 测点含水率 | Moisture at a point
    unit: "%"
    clause: 7.2.2.1
    scope: point
    sheet: soil_moisture
    formula: otherwise(soil_moisture.pct, 100 * (soil_moisture.wet_g - soil_moisture.dry_g) / soil_moisture.dry_g)
  layer_moisture_pct:
    label: 分层含水率 | Moisture of a layer
    unit: "%"
    clause: 7.2.2.1
    scope: group
    sheet: soil_moisture
    formula: "mean(point_moisture_pct)"
  soil_moisture_pct:
    label: 土壤绝对含水率 | Soil moisture
    unit: "%"
    clause: 7.2.2.1
    scope: sample
    formula: "mean(layer_moisture_pct)"
  layer_firmness_mpa:
    label: 分层坚实度 | Firmness of a layer
    unit: MPa
    interval: 0.01
    clause: 7.2.2.2
    scope: group
    sheet: soil_firmness
    formula: "mean(soil_firmness.mpa)"
  soil_firmness_mpa:
    label: 土壤坚实度 | Soil firmness
    unit: MPa
    interval: 0.01
    clause: 7.2.2.2
    scope: sample
    formula: "mean(layer_firmness_mpa)"
  straw_moisture_pct:
    label: 秸秆绝对含水率 | Straw moisture, dry basis
    unit: "%"
    clause: 7.2.2.3
    scope: sample
    formula: >-
      mean(only(100 * (straw_yield.wet_g - straw_yield.dry_g) / straw_yield.dry_g, given(straw_yield.wet_g) and
      given(straw_yield.dry_g)))
  straw_wet_kg_hm2:
    label: 秸秆产量（湿） | Straw yield, wet
    unit: kg/hm²
    interval: 1
    clause: 7.2.2.3
    scope: sample
    formula: 10000 * mean(straw_yield.kg)
  straw_dry_kg_hm2:
    label: 秸秆产量（干） | Straw yield, dry
    unit: kg/hm²
    interval: 1
    clause: 7.2.2.3
    scope: sample
    formula: straw_wet_kg_hm2 / (1 + straw_moisture_pct / 100)

  # Field performance
  stubble_mm:
    label: 留茬平均高度 | Mean stubble height
    unit: mm
    clause: 7.3.2
    scope: condition
    formula: "mean(stubble.mm)"
  point_chop_pct:
    label: 测点粉碎长度合格率 | Conforming share at a point
    unit: "%"
    clause: 7.3.3
    scope: point
    sheet: chop
    formula: 100 * (chop.total_kg - chop.overlong_kg) / chop.total_kg
  chop_pct:
    label: 秸秆粉碎长度合格率 | Share chopped to length
    unit: "%"
    clause: 7.3.3
    scope: condition
    formula: "mean(point_chop_pct)"
  unevenness_pct:
    label: 秸秆抛撒不均匀度 | Unevenness of spread
    unit: "%"
    clause: 7.3.4
    scope: condition
    formula: 100 * sd(chop.total_kg) / mean(chop.total_kg)
  missed_pct:
    label: 漏切率 | Missed straw
    unit: "%"
    interval: 0.01
    clause: 7.3.5
    scope: condition
    formula: 100 * mean(missed.g / (missed.width_m * missed.length_m)) / (1000 * mean(straw_yield.kg))
  point_productivity_hm2_h_m:
    label: 行程纯生产率 | Productivity of a pass
    unit: hm²/(h·m)
    interval: 0.01
    clause: 7.3.6
    scope: point
    sheet: travel
    formula: 0.36 * travel.distance_m / travel.seconds
  productivity_hm2_h_m:
    label: 纯生产率 | Pure productivity
    unit: hm²/(h·m)
    interval: 0.01
    clause: 7.3.6
    scope: condition
    formula: "mean(point_productivity_hm2_h_m)"

  # Reliability
  run_length_h:
    label: 每台考核时间 | Length of the run for each machine
    unit: h
    interval: 1
    clause: 7.3.7.1
    scope: product
    formula: 150
  counted_work_h:
    label: 截尾后的作业时间 | Hours up to the end of the run
    unit: h
    clause: 7.3.7.1
    scope: sample
    formula: lesser(worked_h, run_length_h)
    shown: false
  worked_h:
    label: 累计作业时间 | Hours worked
    unit: h
    clause: 7.3.7.1
    scope: sample
    formula: otherwise(sum(shifts.work_min), 0) / 60
    shown: false
  failure_enters:
    label: 故障计入考核 | The failure enters the figures
    clause: 7.3.7.1
    scope: point
    sheet: failures
    formula: >-
      failures.cause == 'machine' and failures.phase == 'reliability' and otherwise(failures.at_min, 0) <= 60 *
      run_length_h
    shown: false
  counted_failures:
    label: 计入的故障数 | Counted failures
    interval: 1
    clause: 7.3.7.1
    scope: sample
    formula: otherwise(count(failure_enters and failures.severity <= 3), 0)
    shown: false
  repair_h:
    label: 故障排除时间 | Repair time
    unit: h
    interval: 0.01
    clause: 7.3.7.1
    scope: sample
    formula: otherwise(sum(only(failures.repair_min, failure_enters)), 0) / 60
    shown: false
  major_failure:
    label: 发生致命或重大故障 | A fatal or major failure occurred
    clause: 7.3.7.1
    scope: sample
    formula: any(failure_enters and (failures.severity == 1 or (given(failures.major) and failures.major)))
    shown: false
  major_failure_left_out:
    label: 有未计入考核的重大故障 | A major failure does not enter the figures
    clause: 7.3.7.1
    scope: sample
    formula: any(failures.cause == 'machine' and not failure_enters and failures.major)
    shown: false
  total_work_h:
    label: 样机总作业时间 | Hours worked by all machines
    unit: h
    clause: 7.3.7.1
    scope: joint
    formula: "sum(counted_work_h)"
    where: sum(counted_work_h) > 0
  total_failures:
    label: 计入的故障总数 | Counted failures of all machines
    interval: 1
    clause: 7.3.7.1
    scope: joint
    formula: "sum(counted_failures)"
    where: "given(total_work_h)"
  mtbf_h:
    label: 平均故障间隔时间 | Mean time between failures
    unit: h
    clause: 7.3.7.2
    scope: joint
    formula: total_work_h / (total_failures if total_failures > 0 else machines)
    lower_bound_when: total_failures == 0
  mtbf_lower90_h:
    label: MTBF 的 90% 单侧置信下限（供参考） | MTBF, 90 % lower confidence bound (for information)
    unit: h
    clause: 7.3.7.2
    scope: joint
    formula: mtbf_bound(total_work_h, total_failures, 0.9)
  blade_hours:
    label: 刀片累计使用时间 | Blade-hours
    unit: h
    clause: 7.3.7.2
    scope: sample
    formula: sum(blade_life.blades * blade_life.hours)
    shown: false
  all_blades:
    label: 刀片总数 | Blades
    interval: 1
    clause: 7.3.7.2
    scope: sample
    formula: "sum(blade_life.blades)"
    shown: false
  failed_blades:
    label: 失效刀片数 | Failed blades
    interval: 1
    clause: 7.3.7.2
    scope: sample
    formula: sum(blade_life.blades if blade_life.failed else 0)
    shown: false
  blade_life_h:
    label: 粉碎刀平均寿命 | Mean blade life
    unit: h
    clause: 7.3.7.2
    scope: joint
    formula: sum(blade_hours) / (sum(failed_blades) if sum(failed_blades) > 0 else sum(all_blades))
    lower_bound_when: sum(failed_blades) == 0
  run_work_hm2_h:
    label: 考核期作业小时生产率 | Area per working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 7.3.7.1
    scope: sample
    formula: 60 * sum(shifts.area_hm2) / sum(shifts.work_min)
  run_pure_hm2_h:
    label: 考核期纯工作小时生产率 | Area per pure working hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 7.3.7.1
    scope: sample
    formula: 60 * sum(only(shifts.area_hm2, given(shifts.pure_min))) / sum(only(shifts.pure_min, given(shifts.pure_min)))
  run_shift_hm2_h:
    label: 考核期班次小时生产率 | Area per shift hour in the run
    unit: hm²/h
    interval: 0.001
    clause: 7.3.7.1
    scope: sample
    formula: >-
      60 * sum(only(shifts.area_hm2, given(shifts.shift_min))) / sum(only(shifts.shift_min, given(shifts.shift_min)))
  wear_mm:
    label: 尺寸磨损（变形）量 | Loss of size
    unit: mm
    interval: 0.01
    clause: 7.3.7.1
    scope: point
    sheet: wear
    formula: wear.before_mm - wear.after_mm
  wear_g:
    label: 质量磨损量 | Loss of mass
    unit: g
    clause: 7.3.7.1
    scope: point
    sheet: wear
    formula: wear.before_g - wear.after_g

  # The bench
  surface_points_outside:
    label: 刀片表面硬度超出 48～56 HRC 的点数 | Surface points outside 48 to 56 HRC
    interval: 1
    clause: 7.4.5
    scope: sample
    formula: count(not conforms(blade_hardness.hrc))
  core_points_outside:
    label: 刀片芯部硬度超出 33～40 HRC 的点数 | Core points outside 33 to 40 HRC
    interval: 1
    clause: 5.1.5.2
    scope: sample
    formula: count(not conforms(core_hardness.hrc))
  pin_points_outside:
    label: 销轴硬度超出 38～45 HRC 的点数 | Pin points outside 38 to 45 HRC
    interval: 1
    clause: 5.1.4.2
    scope: sample
    formula: count(not conforms(pin_hardness.hrc))
  spline_points_outside:
    label: 花键轴硬度超出 240～269 HB 的点数 | Shaft points outside 240 to 269 HB
    interval: 1
    clause: 5.1.2.1
    scope: sample
    formula: count(not conforms(spline_hardness.hb))
  blade_spread_g:
    label: 刀片重量差 | Spread of blade mass
    unit: g
    clause: 7.4.4
    scope: sample
    formula: "spread(blade_mass.g)"
  balance_mm_s:
    label: 刀轴平衡品质 G | Balance quality G
    unit: mm/s
    clause: 7.4.3
    scope: sample
    formula: unbalance_gmm * (2 * pi * rotor_rpm / 60) / (1000 * rotor_kg)
  bolt_grade:
    label: 螺栓最低等级 | Lowest bolt grade
    graded: arabic
    clause: 5.2.2
    scope: sample
    formula: "min(fastener_grades.bolt)"
  nut_grade:
    label: 螺母最低等级 | Lowest nut grade
    graded: arabic
    interval: 1
    clause: 5.2.2
    scope: sample
    formula: "min(fastener_grades.nut)"
  torqued_bolt_grade:
    label: 测力矩螺栓的最低等级 | Lowest grade on the torque sheet
    graded: arabic
    clause: 5.2.2
    scope: sample
    formula: "min(bolt_torque.grade)"
    # Otherwise the column's default would be printed as a finding.
    where: any(bolt_torque.grade < 8.8)
  bolt_min_nm:
    label: 拧紧力矩下限 | Least torque allowed
    unit: N·m
    clause: 5.2.2
    scope: point
    sheet: bolt_torque
    formula: "torque.min_nm[bolt_torque.diameter_mm]"
  bolt_max_nm:
    label: 拧紧力矩上限 | Most torque allowed
    unit: N·m
    clause: 5.2.2
    scope: point
    sheet: bolt_torque
    formula: "torque.max_nm[bolt_torque.diameter_mm]"
  bolts_outside:
    label: 拧紧力矩超差的螺栓数 | Bolts outside their torque range
    interval: 1
    clause: 5.2.2
    scope: sample
    formula: count(only(bolt_torque.nm < bolt_min_nm or bolt_torque.nm > bolt_max_nm, given(bolt_min_nm)))
  oil_rise_c:
    label: 润滑油温升 | Oil temperature rise
    unit: ℃
    clause: 7.4.2
    scope: sample
    formula: max(oil_temperature.after_c - oil_temperature.before_c)
  bearing_rise_c:
    label: 轴承温升 | Bearing temperature rise
    unit: ℃
    clause: 7.4.2
    scope: sample
    formula: max(bearing_temperature.after_c - bearing_temperature.before_c)
  coating_um:
    label: 平均涂层厚度 | Mean coating thickness
    unit: μm
    clause: 5.3.4
    scope: sample
    formula: "mean(coating.um)"
  adhesion_grade:
    label: 漆膜附着力（最差等级） | Paint adhesion (worst grade)
    graded: roman
    interval: 1
    clause: 7.4.7
    scope: sample
    formula: "max(adhesion.grade)"

# Table 4
items:
  A1:
    label: 安全要求 | Safety
    grade: A
    clause: "6"
    factory: true
    instruction:
      zh: 逐条目测防护、标志和说明书，用常规量具量防护尺寸。
      en: Go through guards, signs and manual clause by clause, and measure the guards with ordinary tools.
    criteria:
      - {check: "6.1"}
      - {check: "6.2"}
      - {value: guard_overlap_mm, min: 50}
      - {check: "6.3"}
      - {check: "6.4"}
      - {value: guard_mesh_mm, max: 4, when: side_belt, optional: true}
      - {check: "6.5"}
      - {check: "6.6"}
      - {check: "6.7"}
      - {check: "6.8"}
  A2:
    label: 秸秆粉碎长度合格率 | Share chopped to length
    grade: A
    clause: 4.1.2
    instruction:
      zh: 每个工况取 6 点，称全部秸秆和超长秸秆。
      en: At 6 points in each condition, weigh all the straw and the overlong pieces.
    criteria: [{value: chop_pct, min: 90}]
  A3:
    label: 秸秆抛撒不均匀度 | Unevenness of spread
    grade: A
    clause: 4.1.2
    instruction: 由同样 6 点的秸秆总质量算出。 | Worked out from the total masses at the same 6 points.
    criteria: [{value: unevenness_pct, max: 25}]
  B1:
    label: 漏切率 | Missed straw
    grade: B
    clause: 4.1.2
    instruction:
      zh: 称 10 m 割幅内漏切的秸秆，与秸秆产量比较。
      en: Weigh the uncut straw over 10 m, and compare it with the yield.
    criteria: [{value: missed_pct, max: 2}]
  B2:
    label: 留茬高度 | Stubble height
    grade: B
    clause: 4.1.2
    instruction: 每个工况量 4 点。 | Measure 4 points in each condition.
    criteria: [{value: stubble_mm, max: 80}]
  B3:
    label: 粉碎刀平均寿命 | Mean blade life
    grade: B
    clause: 4.2
    joint: true
    survives_major_failure: true
    instruction:
      zh: 在 150 h 考核中记下各刀片的使用时间和是否失效。
      en: During the 150 h run, note how long each blade ran and whether it failed.
    criteria: [{value: blade_life_h, min: 120}]
  B4:
    label: 平均故障间隔时间 | Mean time between failures
    grade: B
    clause: 4.2
    joint: true
    instruction:
      zh: 每台作业 150 h，记录班次和故障，各台合并计算。
      en: Run each machine for 150 h, logging shifts and failures. The machines are taken together.
    criteria: [{value: mtbf_h, min: 65}]
  B5:
    label: 刀片材料 | Blade material
    grade: B
    clause: 5.1.5.1
    instruction: 化验或查进货单。 | Analyse it, or read the purchase papers.
    criteria: [{check: "5.1.5.1"}]
  B6:
    label: 刀片硬度 | Blade hardness
    grade: B
    clause: 5.1.5.2
    instruction: 仅 40MnB 刀片：抽 3 把，每把测 2 点。 | For 40MnB blades only, test 2 points on each of 3.
    criteria:
      - {value: surface_points_outside, max: 0, when: "blade_steel == '40MnB'"}
      - {value: core_points_outside, max: 0, when: "blade_steel == '40MnB'", optional: true}
  B7:
    label: 齿轮箱润滑油温升 | Oil temperature rise
    grade: B
    clause: 5.3.2 b)
    instruction: 测空运转 30 min 前后的油温。 | Take the oil temperature before and after 30 min of idle running.
    criteria: [{value: oil_rise_c, max: 25}]
  B8:
    label: 轴承温升 | Bearing temperature rise
    grade: B
    clause: 5.3.2 c)
    instruction:
      zh: 测空运转 30 min 前后各轴承的温度。
      en: Take each bearing's temperature before and after 30 min of idle running.
    criteria: [{value: bearing_rise_c, max: 30}]
  B9:
    label: 刀轴与刀座焊合 | Welds of the blade holders
    grade: B
    clause: 5.1.3
    factory: true
    instruction: 目测焊缝，查热处理记录。 | Look at the welds and read the heat-treatment record.
    criteria: [{check: "5.1.3"}]
  B10:
    label: 花键轴质量 | Splined shaft
    grade: B
    clause: 5.1.2
    factory: true
    instruction: 查材质，量花键，测布氏硬度。 | Check the material, gauge the spline and test its Brinell hardness.
    criteria:
      - {check: "5.1.2"}
      - {value: spline_points_outside, max: 0}
  B11:
    label: 刀轴动平衡 | Rotor balance
    grade: B
    clause: 5.3.1
    factory: true
    instruction:
      zh: 刀轴带刀上动平衡机，测剩余不平衡量。
      en: Put the rotor with its blades on the balancing machine and read the residual unbalance.
    criteria: [{value: balance_mm_s, max: 6.3}]
  C1:
    label: 粉碎刀销轴 | Blade pins
    grade: C
    clause: 5.1.4
    factory: true
    instruction: 查材质，测表面硬度。 | Check the material and test the surface hardness.
    criteria:
      - {check: "5.1.4.1"}
      - {value: pin_points_outside, max: 0}
  C2:
    label: 折叠机架 | Folding frame
    grade: C
    clause: 5.1.7
    instruction: 仅折叠式：折叠 10 次。 | For a folding machine only, fold it 10 times.
    criteria: [{check: "5.1.7"}]
  C3:
    label: 纯生产率 | Pure productivity
    grade: C
    clause: 4.1.2
    instruction: 测每个行程通过测区的时间。 | Time each pass over the test strip.
    criteria: [{value: productivity_hm2_h_m, min: 0.33}]
  C4:
    label: 主要紧固件紧固程度 | Main fasteners
    grade: C
    clause: 5.2.2
    factory: true
    instruction:
      zh: 查等级标记，用扭矩扳手测力矩，与表 3 比较。
      en: Read the grade marks, and test with a torque wrench against table 3.
    criteria:
      - {value: bolt_grade, min: 8.8}
      - {value: nut_grade, min: 8}
      - {value: torqued_bolt_grade, min: 8.8, optional: true}
      - {value: bolts_outside, max: 0}
  C5:
    label: 刀片重量差 | Spread of blade mass
    grade: C
    clause: 5.1.5.3
    factory: true
    instruction: 称 5 片刀，取最重与最轻之差。 | Weigh 5 blades, and take the heaviest less the lightest.
    criteria: [{value: blade_spread_g, max: 10}]
  C6:
    label: 整机外观质量 | Appearance
    grade: C
    clause: 5.3.3
    factory: true
    instruction: 目测整机漆面。 | Look over the paint.
    criteria: [{check: "5.3.3"}]
  C7:
    label: 涂漆附着能力 | Coating thickness and adhesion
    grade: C
    clause: 5.3.4
    factory: true
    instruction: 用测厚仪测厚度，用压切法测附着力。 | Gauge the thickness and make the cut test.
    criteria:
      - {value: coating_um, min: 35}
      - {value: adhesion_grade, max: 2}

run:
  clause: 7.3.7.1
  length: run_length_h
  progress: worked_h
  failures: counted_failures
  major_failure: major_failure

# Ordered by the text, and judged by no item.
ordered:
  - {sheet: soil_firmness}
  - {sheet: straw_yield, columns: [wet_g, dry_g], label: "秸秆含水率 | Straw moisture"}
  - {check: "5.3.2"}
  - {check: 5.3.2a}
  - {check: 5.3.2d}

deviations:
  - code: method
    subject: bolt_torque
    clause: 5.2.2
    factory: true
    when: any(not given(bolt_min_nm))
    message:
      zh: 有螺栓的公称直径不在拧紧力矩表内，未予判定。
      en: A bolt's diameter is not in the torque table, so that bolt was not judged.
  - code: unclassified
    subject: fatal_failure
    clause: 7.3.7
    when: any(failures.severity == 1 and failures.cause == 'machine')
    message: 发生了由样机本身引起的致命故障。 | A fatal failure was caused by the machine itself.
  - code: unclassified
    subject: major_failure
    clause: 7.3.7
    when: any(failure_enters and failures.severity == 2 and not given(failures.major))
    message:
      zh: 有计入考核的严重故障未认定是否属于重大故障，暂按非重大故障计算。
      en: Nobody has decided whether a severe failure of the run was major. The figures take it as not major.
  - code: method
    subject: missed
    clause: 7.3.5
    scope: condition
    when: any(missed.length_m < 10)
    message: 漏切秸秆的取样长度不足 10 m。 | Missed straw was gathered over less than 10 m.
  - code: method
    subject: oil_temperature
    clause: 7.1
    when: any(oil_temperature.idle_min < 30)
    message: 空运转不足 30 min。 | The idle run was shorter than 30 min.
  - code: method
    subject: bearing_temperature
    clause: 7.1
    when: any(bearing_temperature.idle_min < 30)
    message: 空运转不足 30 min。 | The idle run was shorter than 30 min.
  - code: method
    subject: fold_count
    clause: 7.5.1
    when: folding and fold_count < 10
    message: 折叠试验不足 10 次。 | The frame was folded fewer than 10 times.
  - code: unclassified
    subject: coating_um
    clause: 5.3.4
    factory: true
    when: coating_um >= 35 and any(coating.um < 35)
    message: 平均涂层厚度合格，但有测点不足 35 μm。 | The mean coating thickness conforms, but a point is under 35 μm.

notes:
  - item: B4
    clause: 7.3.7.1
    when: any(major_failure_left_out)
    message:
      zh: 故障记录中有由样机本身引起的重大故障，因不在可靠性考核期间内，未计入可靠性指标。
      en: The machine caused a major failure outside the reliability run, which the reliability figures leave out.

interpretations:
  full_value:
    clause: 8.3
    concerns: [verdict]
    choice:
      zh: 用未经修约的全数值与限值比较，恰在限值上的判为合格（限值写作“<”的除外）；修约只用于显示。
      en: >-
        The full, unrounded value is compared with the limit, and a value on the limit conforms unless the limit is
        written “<”. Rounding is for display only.
    reason: 标准没有要求先修约再比较。 | The text does not ask for rounding before comparison.
  every_condition:
    clause: 7.3.1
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
    clause: 8.4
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
    clause: 7.3.7
    concerns: [total_work_h, failures]
    choice:
      zh: 是否属于重大故障由检验站认定，计入考核的每个严重故障都须认定。计入考核的致命或重大故障使可靠性项目（粉碎刀寿命除外）立即不合格。
      en: >-
        The station decides whether a failure is major, and must do so for every severe one that enters the figures. A
        fatal or major failure that enters them fails the reliability items at once, except blade life.
    reason:
      zh: 旋耕机标准的 7.2.1 和附录 B 都用到“不能正常工作”，前者指重大故障，后者指严重故障，单凭类别无法区分。
      en: >-
        The rotary tiller standard uses “cannot work normally” both for a major failure (7.2.1) and for a severe one
        (annex B), so severity alone cannot tell them apart.
  design_speed_judged:
    clause: 4.1.2, 7.3.1
    concerns: [chop_pct, unevenness_pct, missed_pct, stubble_mm, productivity_hm2_h_m]
    choice:
      zh: 只判定设计前进速度（工况 2）；另两个工况照常报告，超出限值时加以标注。
      en: Only the design speed (condition 2) is judged. The other two are reported, and marked where they miss a limit.
    reason: 表 1 的指标是对额定生产率规定的。 | Table 1 sets its limits at rated output.
  item_table:
    clause: 8.3
    concerns: [verdict]
    choice:
      zh: B 类共 11 项，刀轴动平衡编为 B11；平均故障间隔时间属于型式检验项目；整机装配和涂漆按 5.3 判定。
      en: >-
        Class B has 11 items, with the rotor's balance as B11. MTBF is a type-inspection item. Assembly and paint are
        judged by 5.3.
    reason:
      zh: 表 4 列了 11 项而有两项都编为 6，表 5 写 10 项；平均故障间隔时间一行没有打钩；正文没有 5.4。
      en: >-
        Table 4 lists 11 and numbers two of them 6, while table 5 counts 10. The MTBF row has no ticks, and the text has
        no 5.4.
  bracketed_limits:
    clause: 4.1.2, 4.2
    concerns: [chop_pct, unevenness_pct, mtbf_h, blade_life_h]
    choice: 表 1、表 2 按括号外的数值判定。 | Tables 1 and 2 are judged by the figures outside the brackets.
    reason: 括号内是 2009 年版的限值。 | Those in brackets are the limits of the 2009 edition.
  straw_dry_basis:
    clause: 7.2.2.3
    concerns: [straw_moisture_pct]
    choice: 秸秆含水率按干基计算。 | Straw moisture is on a dry basis.
    reason: 公式缺失，而标准称之为“绝对”含水率。 | The formula is missing, and the text calls it “absolute” (绝对).
  unevenness_formula:
    clause: 7.3.4
    concerns: [unevenness_pct]
    choice:
      zh: 抛撒不均匀度是各点秸秆总质量的变异系数。
      en: Unevenness is the coefficient of variation of the points' total masses.
    reason: 所据文本中公式（7）、（8）缺失。 | Formulas (7) and (8) are missing from our copy.
  rebuilt_formulas:
    clause: 7.3.5, 7.3.6, 7.3.7
    concerns: [missed_pct, productivity_hm2_h_m, mtbf_h]
    choice:
      zh: 漏切率为单位面积漏切秸秆质量占单位面积秸秆质量的百分比；纯生产率（每米幅宽）为 0.36 乘以作业速度（m/s）；平均故障间隔时间为累计作业时间除以计入的故障数。
      en: >-
        Missed straw is its mass on a square metre, as a share of the straw there was. Productivity for each metre of
        width is 0.36 times the speed in m/s. MTBF is the total working time over the failures counted.
    reason: 所据文本中这些公式缺失。 | These formulas are missing from our copy of the text.
  borrowed_reliability:
    clause: 7.3.7.2
    concerns: [total_work_h, failures]
    choice:
      zh: 只计考核阶段由样机本身引起的故障，轻度故障不计次数但计排除时间；没有故障时给出下限，并按下限判定。考核量按每台样机计，超过 150 h 的时间和故障不计。
      en: >-
        Only failures caused by the machine during the run enter; minor ones add repair time but are not counted. With
        no failure a lower bound is given and judged. The run's length is for each machine, and hours and failures past
        150 h are left out.
    reason:
      zh: 本标准引用的 GB/T 5667 不在所据文本之内，故借用同类标准的规则。
      en: This text refers to GB/T 5667, which we do not have, so the rules of a sister standard are borrowed.
  blade_life_formula:
    clause: 7.3.7.2
    concerns: [blade_life_h]
    choice:
      zh: 粉碎刀平均寿命为全部刀片的累计使用时间除以失效刀片数；没有失效时除以刀片总数，作为下限。
      en: >-
        Mean blade life is the hours of all blades over the number that failed. If none did, it is over the number of
        blades, as a lower bound.
    reason:
      zh: 标准没有给出算法；这是截尾试验求平均寿命的通行做法。
      en: The text gives no method, and this is the usual mean for a truncated test.
  core_is_optional:
    clause: 5.1.5.2, 7.4.5
    concerns: [surface_points_outside, core_points_outside]
    choice: 芯部硬度仅在有实测值时判定。 | Core hardness is judged only if it was measured.
    reason: 7.4.5 只规定了表面硬度的测法。 | 7.4.5 tests the surface only.
  every_bolt:
    clause: 5.2.2
    concerns: [bolts_outside]
    choice: 只要有一只螺栓的拧紧力矩超出范围，该项目即不合格。 | One bolt outside its torque range fails the item.
    reason: 标准没有给出允许的超差比例。 | The text allows no share of bolts to be outside.
  adhesion_order:
    clause: 5.3.4
    concerns: [adhesion_grade]
    choice:
      zh: 附着力Ⅰ级最好，Ⅰ级和Ⅱ级合格，按最差的一处判定。
      en: Adhesion grade I is the best, so grades I and II conform. The worst place is judged.
    reason: “不低于Ⅱ级”说的是质量高低，不是数字大小。 | “Not below grade II” speaks of quality, not of the numeral.
  coating_mean:
    clause: 5.3.4
    concerns: [coating_um]
    choice:
      zh: 涂层厚度按各点的平均值判定；平均值合格而有测点不足 35 μm 时记为偏离。
      en: >-
        Coating thickness is judged by the mean of the points. A point under 35 μm in a mean that conforms is a
        deviation.
    reason:
      zh: 条文没有说明限值针对每一点还是平均值。
      en: The clause does not say whether its limit is for each point or for their mean.
