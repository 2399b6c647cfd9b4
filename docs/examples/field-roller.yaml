# An invented standard: no such document exists, and its clauses and limits are made up for the authoring guide.
format: tilth-pack/1
key: field-roller
title: 镇压器（虚构的示例） | Field roller (an invented example)
machine: 镇压器（虚构） | Field roller (invented)
status: 虚构的标准，只用于演示如何编写。 | An invented standard, which only shows how a pack is written.

plan:
  clause: 6.2
  sample_size: 2
  classes:
    A: {aql: 6.5, ac: 0, re: 1}
    B: {aql: 25, ac: 1, re: 2}
lot: {clause: 6.1, min: 10}
reasons:
  new_product: 新产品定型 | A new product

product:
  model: {label: "产品型号 | Model", type: text}
  working_width_cm: {label: "工作幅宽 | Working width", unit: cm, positive: true, plausible: [100, 900]}
  surface:
    label: 辊面型式 | Roller surface
    type: choice
    choices: {smooth: "光面 | Smooth", ringed: "环形 | Ringed"}
  folding: {label: "折叠式 | Folding", type: flag, default: false}

site:
  length_m: {label: "测区长度 | Length of the test strip", unit: m, clause: 5.1}
site_rules:
  - {value: length_m, min: 30}

sheets:
  sinkage:
    label: 压陷深度 | Sinkage
    instruction:
      zh: 走 2 个行程，每行程用钢板尺量 5 点的压痕深度。
      en: Make 2 passes. In each, measure the depth of the track with a steel rule at 5 points.
    clause: 5.2
    section: field
    per_condition: true
    group: pass
    group_label: 行程 | Pass
    least: {groups: 2, rows: 5}
    columns:
      mm: {label: "压陷深度 | Sinkage", unit: mm, plausible: [5, 80], aliases: [压痕深度, Depth]}
    chart: {type: depth, of: mm, limit_of: sinkage_mm}

measures:
  mass_kg: {label: "整机质量 | Mass", unit: kg, plausible: [100, 6000], clause: 5.3}

checks:
  "4.1":
    label: 安全标志 | Safety signs
    clause: 4.1
    instruction: 挤压危险处贴有警告标志。 | Every crushing point carries a warning.
  "4.2":
    label: 运输锁定装置 | Transport lock
    clause: 4.2
    when: folding
    instruction: 折起后能牢靠锁定。 | The folded wings lock firmly.

values:
  pass_sinkage_mm:
    label: 行程平均压陷深度 | Mean sinkage of a pass
    unit: mm
    clause: 5.2
    scope: group
    sheet: sinkage
    formula: mean(sinkage.mm)
  sinkage_mm:
    label: 平均压陷深度 | Mean sinkage
    unit: mm
    clause: 5.2
    scope: condition
    formula: mean(pass_sinkage_mm)
  sinkage_cv_pct:
    label: 压陷深度变异系数 | Coefficient of variation of sinkage
    unit: "%"
    clause: 5.2
    scope: condition
    formula: 100 * sd(sinkage.mm) / mean(sinkage.mm)
  load_kg_m:
    label: 每米幅宽质量 | Mass per metre of width
    unit: kg/m
    interval: 1
    clause: 5.3
    scope: sample
    formula: mass_kg / (working_width_cm / 100)

items:
  A1:
    label: 安全要求 | Safety
    grade: A
    clause: 4
    factory: true
    instruction: 查看标志，试一次锁定装置。 | Look at the signs, and try the lock.
    criteria: [{check: "4.1"}, {check: "4.2"}]
  A2:
    label: 压陷深度 | Sinkage
    grade: A
    clause: 3.1
    instruction: 测 2 个行程，每行程 5 点。 | Measure 5 points in each of 2 passes.
    criteria:
      - {value: sinkage_mm, min: 15, max: 30, when: "surface == 'smooth'"}
      - {value: sinkage_mm, min: 20, max: 40, when: "surface == 'ringed'"}
  B1:
    label: 镇压均匀性 | Evenness
    grade: B
    clause: 3.2
    instruction: 由压陷深度的读数算出。 | Worked out from the sinkage readings.
    criteria: [{value: sinkage_cv_pct, max: 15}]
  B2:
    label: 每米幅宽质量 | Mass per metre
    grade: B
    clause: 3.3
    factory: true
    instruction: 用地磅称整机。 | Weigh the whole machine on a weighbridge.
    criteria: [{value: load_kg_m, min: 250}]

interpretations:
  all_points:
    clause: 5.2
    concerns: [sinkage_cv_pct]
    choice: 变异系数按全部测点计算，不分行程。 | The coefficient of variation is taken over all points, whatever their pass.
    reason: 条文没有说明是否分行程计算。 | The clause does not say whether passes are kept apart.
