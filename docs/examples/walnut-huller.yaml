# 虚构的推广鉴定大纲：并无此文件，其中的条款、方法和限值都是为演示而编造的，不得用于实际鉴定。
# An invented appraisal outline. No such document exists: its clauses, methods and limits are made up.
#
# 本例演示：只用中文书写；自定检验类别；只检一台样机；没有工作幅宽；一致性检查表；用户调查。
format: tilth-pack/1
key: walnut-huller
title: 青核桃脱皮机推广鉴定大纲（虚构的示例）
machine: 青核桃脱皮机
status: 虚构的大纲，只用于演示如何编写，不得用于实际鉴定。

# 检验类别由标准包自己命名。rule: all 表示全部项目符合要求才合格，因此不需要 plan，也不分 A、B 类。
# 只有一个类别时，每个项目都属于它。
kinds:
  appraisal:
    label: 推广鉴定
    rule: all
    clause: 6
    sample_size: 1

# 企业在产品规格表中申报的内容。只有 model 是每个标准都必须有的。
product:
  model: {label: 产品型号, type: text}
  structure:
    label: 结构型式
    type: choice
    choices: {drum: 滚筒式, disc: 转盘式, brush: 钢丝刷式}
  motor_model: {label: 配套电动机型号, type: text}
  power_kw: {label: 配套电动机额定功率, unit: kW, positive: true, plausible: [0.5, 15]}
  length_mm: {label: 整机长度, unit: mm, positive: true, plausible: [500, 5000]}
  height_mm: {label: 整机高度, unit: mm, positive: true, plausible: [500, 3000]}
  mass_kg: {label: 整机质量, unit: kg, positive: true, plausible: [30, 1500]}
  knives: {label: 脱皮刀数量, unit: 把, type: whole, positive: true}
  rated_kg_h: {label: 额定生产率, unit: kg/h, positive: true, plausible: [100, 5000]}

# 试验条件。不符合 site_rules 的，记为偏离，由批准人决定是否接受。
site:
  variety: {label: 核桃品种, type: text, clause: 5.1}
  voltage_v: {label: 电源电压, unit: V, clause: 5.1, plausible: [180, 440]}
site_rules:
  - {value: voltage_v, min: 361, max: 399}

# 在样机上核对或测得的内容。与申报值相比的选择项，须用与申报值相同的 choices。
measures:
  found_model: {label: 铭牌上的型号, type: text, clause: 4.1}
  found_structure:
    label: 结构型式
    type: choice
    clause: 4.1
    choices: {drum: 滚筒式, disc: 转盘式, brush: 钢丝刷式}
  found_motor_model: {label: 配套电动机型号, type: text, clause: 4.1, help: 照电动机铭牌抄写。}
  # 照铭牌抄写的数不是用仪器测得的，所以写 instrument: false。
  found_power_kw: {label: 配套电动机额定功率, unit: kW, clause: 4.1, instrument: false}
  found_length_mm: {label: 整机长度, unit: mm, clause: 4.1, plausible: [500, 5000]}
  found_height_mm: {label: 整机高度, unit: mm, clause: 4.1, plausible: [500, 3000]}
  found_mass_kg: {label: 整机质量, unit: kg, clause: 4.1, plausible: [30, 1500]}
  found_knives: {label: 脱皮刀数量, unit: 把, type: whole, clause: 4.1}
  noise_db: {label: 操作位置噪声, unit: dB(A), clause: 4.2.4, plausible: [60, 110]}

# 目测判定的内容。instruction 告诉检验员怎么查，requirement 是报告上印出的要求。
checks:
  "4.2.1":
    label: 安全防护
    clause: 4.2.1
    instruction: 绕机一周，查看带轮、链轮和脱皮刀。
    requirement: 外露的传动件和脱皮刀有固定的防护罩。
  "4.2.2":
    label: 安全标志
    clause: 4.2.2
    instruction: 查看喂入口和防护罩上的标志，并与使用说明书对照。
    requirement: 喂入口和防护罩上有警告标志，并在使用说明书中复现。
  "4.2.3":
    label: 急停装置
    clause: 4.2.3
    instruction: 空运转时，站在喂料位置按下急停按钮。
    requirement: 在喂料位置伸手可及，按下后机器停止。

sheets:
  # 性能试验：每次试验一行。
  hulling:
    label: 脱皮性能试验
    instruction: 试验 3 次，每次喂入约 50 kg 青核桃并计时。从每次的出料中随机取 200 个，数出未脱净的和破壳的个数。
    clause: 5.2
    section: bench
    least: {rows: 3}
    columns:
      fed_kg: {label: 喂入量, unit: kg, positive: true, plausible: [20, 120]}
      time_s: {label: 作业时间, unit: s, positive: true, plausible: [30, 900]}
      nuts: {label: 取样个数, unit: 个, type: whole, positive: true}
      # 个数本来就忽多忽少，所以不提示“疑似笔误”。
      unhulled: {label: 未脱净个数, unit: 个, type: whole, slip_warning: false}
      cracked: {label: 破壳个数, unit: 个, type: whole, slip_warning: false}
    parts: [{part: unhulled, whole: nuts}, {part: cracked, whole: nuts}]

  # 用户调查：每户一行。section: survey 的记录表会逐行印在报告上。
  users:
    label: 用户调查
    instruction: 从企业提供的用户名单中随机抽取 5 户，走访或电话询问。每户须已使用一个作业季以上。
    clause: 5.3
    section: survey
    log: true
    least: {rows: 5}
    columns:
      user: {label: 用户, type: text}
      place: {label: 所在地, type: text}
      # 电话只留在原始记录中，不印在报告上。
      phone: {label: 联系电话, type: text, required: false, printed: false}
      used_h: {label: 累计作业时间, unit: h, instrument: false, plausible: [10, 3000], slip_warning: false}
      quality: {label: 脱皮质量, type: choice, choices: {good: 好, fair: 中, poor: 差}}
      handling: {label: 操作方便性, type: choice, choices: {good: 好, fair: 中, poor: 差}}
      fault: {label: 故障情况, type: choice, choices: {none: 无, minor: 一般故障, major: 严重故障}}
      comment: {label: 用户意见, type: text, required: false}

# 把“好、中、差”换成分数。
tables:
  marks:
    label: 评价的分值
    clause: 5.3
    key: 评价
    columns: {points: 分值}
    rows: {good: [100], fair: [70], poor: [30]}
    row_labels: {good: 好, fair: 中, poor: 差}

values:
  hulled_pct:
    label: 脱净率
    unit: "%"
    clause: 5.2
    scope: sample
    formula: mean(100 * (hulling.nuts - hulling.unhulled) / hulling.nuts)
  cracked_pct:
    label: 破壳率
    unit: "%"
    clause: 5.2
    scope: sample
    formula: mean(100 * hulling.cracked / hulling.nuts)
  output_kg_h:
    label: 纯工作小时生产率
    unit: kg/h
    interval: 1
    clause: 5.2
    scope: sample
    formula: mean(3600 * hulling.fed_kg / hulling.time_s)
  # scope: point 是每一行算一个数，这里就是每户的得分。
  user_score:
    label: 得分
    unit: 分
    interval: 1
    clause: 5.3
    scope: point
    sheet: users
    formula: (marks.points[users.quality] + marks.points[users.handling]) / 2
  satisfaction:
    label: 用户满意度
    unit: 分
    clause: 5.3
    scope: sample
    formula: mean(user_score)
  major_faults:
    label: 发生严重故障的户数
    unit: 户
    interval: 1
    clause: 5.3
    scope: sample
    formula: count(users.fault == 'major')

items:
  # 一致性检查：equals 后面写申报值的名称，报告就把申报值和实测值并排印出。
  # 没有 tolerance 的必须相同；有 tolerance 的，偏差不得超过它。
  "1":
    label: 一致性检查
    clause: 4.1
    instruction: 对照产品规格表，逐项核对或测量样机。
    criteria:
      - {value: found_model, equals: model}
      - {value: found_structure, equals: structure}
      - {value: found_motor_model, equals: motor_model}
      - {value: found_power_kw, equals: power_kw}
      - {value: found_length_mm, equals: length_mm, tolerance: 3%}
      - {value: found_height_mm, equals: height_mm, tolerance: 3%}
      - {value: found_mass_kg, equals: mass_kg, tolerance: 5%}
      - {value: found_knives, equals: knives}
  "2":
    label: 安全性评价
    clause: 4.2
    instruction: 查看防护罩和标志，试一次急停，并在操作位置测量噪声。
    criteria:
      - {check: "4.2.1"}
      - {check: "4.2.2"}
      - {check: "4.2.3"}
      - {value: noise_db, max: 88}
  "3":
    label: 作业性能
    clause: 4.3
    instruction: 由脱皮性能试验的读数算出。
    criteria:
      - {value: hulled_pct, min: 92}
      - {value: cracked_pct, max: 3}
      # 限值可以取自申报值。
      - {value: output_kg_h, min: rated_kg_h}
  "4":
    label: 用户评价
    clause: 4.4
    instruction: 由用户调查的回答算出。
    criteria:
      # above 是“大于”：恰好 80 分不合格。
      - {value: satisfaction, above: 80}
      - {value: major_faults, max: 0}

interpretations:
  mean_of_runs:
    clause: 5.2
    concerns: [hulled_pct, cracked_pct, output_kg_h]
    choice: 脱净率、破壳率和生产率均先按每次试验分别计算，再取平均值。
    reason: 大纲没有说明是先平均还是先合计。
