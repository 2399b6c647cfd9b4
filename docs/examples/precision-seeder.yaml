# An INVENTED standard for precision seeders. No such standard exists, and its limits are made up.
# It shows the previous row, a second grouping, this pass, the median, a logarithm, and ranges taken from the product.
format: tilth-pack/1
key: precision-seeder
title: 精密播种机（虚构示例） | Precision seeders (an invented example)
machine: 精密播种机 | Precision seeder
number: EXAMPLE 3-2026

plan:
  clause: "6"
  sample_size: 1
  classes:
    A: {aql: 6.5, ac: 0, re: 1}

product:
  model: {label: 型号 | Model, type: text}
  row_count: {label: 行数 | Number of rows, type: whole, positive: true}
  set_spacing_mm: {label: 理论粒距 | Set spacing, unit: mm, positive: true}
  set_depth_mm: {label: 设定播深 | Set depth, unit: mm, positive: true}

sheets:
  seeds:
    label: 种子位置 | Seed positions
    instruction:
      zh: 沿每个播行拉卷尺，按顺序记下每粒种子的位置。
      en: Lay a tape along each seed row, and note where each seed lies, in order.
    clause: "5.1"
    section: field
    group: pass
    group_label: 行程 | Pass
    least: {groups: 2, formula: 4 * row_count}
    columns:
      seed_row: {label: 播行 | Seed row, type: whole, positive: true, instrument: false}
      # The first seed may lie ten times nearer the start of the tape than the others.
      position_mm: {label: 位置 | Position, unit: mm, slip_warning: false}
  depth:
    label: 播种深度 | Sowing depth
    instruction: 每个播行测 3 点。 | Measure 3 points in each seed row.
    clause: "5.2"
    section: field
    group: piece
    group_label: 播行 | Seed row
    least: {groups: row_count, rows: 3}
    columns:
      mm:
        label: 播深 | Depth
        unit: mm
        band: [set_depth_mm - 10, set_depth_mm + 10]
        plausible: [0.25 * set_depth_mm, 3 * set_depth_mm]
  noise:
    label: 噪声 | Noise
    instruction: 在驾驶员耳旁测 3 次。 | Measure 3 times at the driver's ear.
    clause: "5.3"
    section: bench
    least: {rows: 3}
    columns:
      db: {label: 声级 | Sound level, unit: dB(A), plausible: [50, 120]}

values:
  spacing_mm:
    label: 粒距 | Spacing
    unit: mm
    clause: "5.1"
    scope: point
    sheet: seeds
    interval: 1
    formula: seeds.position_mm - previous(seeds.position_mm, seeds.seed_row)
  is_qualified:
    label: 粒距合格 | The spacing is right
    clause: "5.1"
    scope: point
    sheet: seeds
    shown: false
    formula: spacing_mm > 0.5 * set_spacing_mm and spacing_mm <= 1.5 * set_spacing_mm
  pass_qualified_pct:
    label: 行程合格指数 | Right spacings of a pass
    unit: "%"
    clause: "5.1"
    scope: group
    sheet: seeds
    formula: percent(is_qualified)
  row_qualified_pct:
    label: 播行合格指数 | Right spacings of a seed row
    unit: "%"
    clause: "5.1"
    scope: group
    sheet: seeds
    by: seed_row
    formula: percent(is_qualified)
  worst_row_pct:
    label: 最差播行的合格指数 | Right spacings of the worst seed row
    unit: "%"
    clause: "5.1"
    scope: sample
    formula: min(row_qualified_pct)
  multiples_pct:
    label: 重播指数 | Multiples
    unit: "%"
    clause: "5.1"
    scope: sample
    formula: percent(spacing_mm <= 0.5 * set_spacing_mm)
  misses_pct:
    label: 漏播指数 | Misses
    unit: "%"
    clause: "5.1"
    scope: sample
    formula: percent(spacing_mm > 1.5 * set_spacing_mm)
  median_spacing_mm:
    label: 粒距中位数 | Median spacing
    unit: mm
    clause: "5.1"
    scope: sample
    formula: median(spacing_mm)
  spacing_sd_mm:
    label: 合格粒距标准差 | SD of the right spacings
    unit: mm
    clause: "5.1"
    scope: sample
    formula: sd(only(spacing_mm, is_qualified))
  depth_ok_pct:
    label: 播深合格率 | Depths within their band
    unit: "%"
    clause: "5.2"
    scope: sample
    formula: percent(conforms(depth.mm))
  depth_offset_mm:
    label: 播深与本行平均值的最大偏差 | Greatest departure from a row's mean depth
    unit: mm
    clause: "5.2"
    scope: sample
    formula: max(abs(depth.mm - this_group(mean(depth.mm))))
  noise_db:
    label: 平均声级 | Mean sound level
    unit: dB(A)
    clause: "5.3"
    scope: sample
    formula: 10 * log10(mean(power(10, noise.db / 10)))

items:
  A1:
    label: 粒距 | Spacing
    clause: "4.1"
    instruction: 由种子位置算出。 | Worked out from the seeds' positions.
    grade: A
    criteria:
      - {value: worst_row_pct, min: 60}
      - {value: multiples_pct, max: 15}
      - {value: misses_pct, max: 10}
      - {value: spacing_sd_mm, max: 0.2 * set_spacing_mm}
  A2:
    label: 播深 | Depth
    clause: "4.2"
    instruction: 扒开土层测量。 | Uncover the seeds and measure.
    grade: A
    criteria:
      - {value: depth_ok_pct, min: 80}
  A3:
    label: 噪声 | Noise
    clause: "4.3"
    instruction: 按能量平均。 | Averaged by energy.
    grade: A
    factory: true
    criteria:
      - {value: noise_db, max: 88}

deviations:
  - when: count(row_qualified_pct >= 0) < row_count
    message: 有的播行没有测定种子位置。 | Some seed row has no seed positions.
    clause: "5.1"
    code: method
    subject: seed_rows
  - when: any(spacing_mm < 0)
    message: 种子位置未按顺序记录。 | The seeds' positions are not in order.
    clause: "5.1"
    code: method
    subject: order
