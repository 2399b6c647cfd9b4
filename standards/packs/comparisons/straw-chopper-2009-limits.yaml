# A comparison is a built-in pack with a few keys set or removed. It can be tried and run over past inspections,
# but never published. Paths are separated by "/".
standard: straw-chopper
name: 秸秆粉碎还田机：2009 年限值对照 | Straw chopper, with the 2009 limits
set:
  title: 秸秆粉碎还田机 2009 年限值对照（非标准） | Straw chopper, comparison with the 2009 limits (not a standard)
  status:
    zh: >-
      这不是 2009 年版标准。它只是把修订草案表 1、表 2 括号中注明的旧限值代入草案，并去掉漏切率；试验方法、其余项目和抽样方案仍是草案的。
    en: >-
      This is not the 2009 standard. It is the revision draft with the former limits that its tables 1 and 2 give in
      brackets, and with no missed-straw item. The methods, the other items and the sampling plan are the draft's.
  items/A2/criteria: [{value: chop_pct, min: 85}]
  items/A3/criteria: [{value: unevenness_pct, max: 30}]
  items/B3/criteria: [{value: blade_life_h, min: 100}]
  items/B4/criteria: [{value: mtbf_h, min: 60}]
  sheets/missed/optional: true
  sheets/straw_yield/optional: true
remove: [number, draft, published_as, items/B1]
