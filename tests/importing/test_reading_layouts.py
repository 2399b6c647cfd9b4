"""Synthetic sheets laid out as stations and loggers lay them out. Each is read as CSV and as xlsx."""

import csv
import io

import pytest

from tests.importing.files import as_csv, as_xlsx, problems_of, read, rows_of, table, workbook

DEPTHS = "pass cm; 1 13.3; 1 11.2; 1 11; 2 13.4; 2 10.9; 2 10.6"
LAYERS = "layer pct; 0-10 18.5; 0-10 19.1; 10-20 21; 10-20 22.4"
TORQUES = "torque_nm rpm; 412.5 540; 420 538"
COVER_FORM = (
    '表A3 植被覆盖率测定表\n耙    前,,耙    后,\n测点,"植被质量\nkg",测点,"植被质量\nkg"\n'
    "1,1.2,1,0.2\n2,1.4,2,0.25\n平均值,1.3,平均值,0.225\n植被覆盖率，%,82.7"
)

LAYOUTS = {
    "passes across, named": (
        "paddy depth",
        "测点,行程1,行程2,平均\n1,13.3,13.4,13.35\n2,11.2,10.9,11.05\n3,11,10.6,10.8\n平均值,11.8,11.6,",
        DEPTHS,
    ),
    "passes across, in words": ("rotary depth", "序号,第一行程,第二行程\n1,13.3,13.4\n2,11.2,10.9\n3,11,10.6", DEPTHS),
    "passes across, no points": ("rotary depth", "PASS 1 (MM),PASS 2 (MM)\n133,134\n112,109\n110,106", DEPTHS),
    "passes across, bare numbers": ("rotary depth", "耕深(cm)\n测点,1,2\n1,13.3,13.4\n2,11.2,10.9\n3,11,10.6", DEPTHS),
    "passes across, in English": (
        "rotary depth",
        "Working depth record\nMachine no.: 01,,Date: 2026-10-09\nUnit: mm\nPoint,Pass,\n,1,2\n"
        "1,133,134\n2,112,109\n3,110,106\nMean,118,116\nStd. dev.,13,15\n\nMeasured by: ,,Checked by:",
        DEPTHS,
    ),
    "passes under the field": (
        "rotary depth",
        "测点,耕深/mm,\n,行程1,行程2\n1,133,134\n2,112,109\n3,110,106",
        DEPTHS,
    ),
    "passes down": (
        "paddy depth",
        "单位：cm\n行程,测点,,,平均值\n,1,2,3,\n1,13.3,11.2,11,11.8\n2,13.4,10.9,10.6,11.6\n测定人：,,记录人：",
        DEPTHS,
    ),
    "passes down, named": ("paddy depth", "测点,1,2,3\n行程1,13.3,11.2,11\n行程2,13.4,10.9,10.6", DEPTHS),
    "passes down, bare points": ("paddy depth", "行程,1,2,3\n1,13.3,11.2,11\n2,13.4,10.9,10.6", DEPTHS),
    "passes down, named points": (
        "paddy depth",
        "Pass,Point 1,Point 2,Point 3\n1,13.3,11.2,11\n2,13.4,10.9,10.6",
        DEPTHS,
    ),
    "passes down, empty corner": ("paddy depth", ",1,2,3\n第1行程,13.3,11.2,11\n第2行程,13.4,10.9,10.6", DEPTHS),
    "passes down, no headings": ("paddy depth", "耙深测定表\nPass 1,13.3,11.2,11\nPass 2,13.4,10.9,10.6", DEPTHS),
    "a split corner": ("paddy depth", "行程\\测点,1,2,3\nⅠ,13.3,11.2,11\nⅡ,13.4,10.9,10.6", DEPTHS),
    "a list turned on its side": ("paddy depth", "pass,1,1,1,2,2,2\ncm,13.3,11.2,11,13.4,10.9,10.6", DEPTHS),
    "a pass written once": (
        "paddy depth",
        "行程,测点,耙深（cm）,备注\n1,1,13.3,\n,2,11.2,有石块\n,3,11,最大\n,平均值,11.8\n2,1,13.4\n,2,10.9\n,3,10.6\n,平均值,11.6",
        DEPTHS,
    ),
    "a line for each pass's name": (
        "paddy depth",
        "测点,耙深\n行程1\n1,13.3\n2,11.2\n3,11\n行程2\n1,13.4\n2,10.9\n3,10.6",
        DEPTHS,
    ),
    "a table for each pass": (
        "paddy depth",
        "行程：1\n测点,耙深\n1,13.3\n2,11.2\n3,11\n\n行程：2\n测点,耙深\n1,13.4\n2,10.9\n3,10.6",
        DEPTHS,
    ),
    "empty rows and columns": (
        "paddy depth",
        ",,,\n,pass,,cm\n\n,1,,13.3\n,1,,11.2\n,,,\n,1,,11\n,2,,13.4\n,2,,10.9\n,2,,10.6",
        DEPTHS,
    ),
    "columns in another order": ("paddy depth", "Depth_mm,Pass No.\n133,1\n112,1\n110,1\n134,2\n109,2\n106,2", DEPTHS),
    "an index column": ("paddy depth", ",pass,cm\n0,1,13.3\n1,1,11.2\n2,1,11\n3,2,13.4\n4,2,10.9\n5,2,10.6", DEPTHS),
    "both languages": (
        "rotary depth",
        "行程 Pass,耕深 Depth (cm)\n1,13.3\n1,11.2\n1,11\n2,13.4\n2,10.9\n2,10.6",
        DEPTHS,
    ),
    "the unit in a note": ("rotary depth", "行程,耕深\n1,133\n1,112\n1,110\n2,134\n2,109\n2,106\n注：单位为mm", DEPTHS),
    "the unit in the title": (
        "rotary depth",
        "耕深测定表（单位：毫米）\n行程,耕深\n1,133\n1,112\n1,110\n2,134\n2,109\n2,106",
        DEPTHS,
    ),
    "the unit in a cell of its own": (
        "rotary depth",
        "检验单位：某某农机鉴定站,单位,mm\n行程,耕深\n1,133\n1,112\n1,110\n2,134\n2,109\n2,106",
        DEPTHS,
    ),
    "the printed depth form": (
        "paddy depth",
        """
        表A.1耙深测定表
        机组编号：,01,作业档次：,Ⅱ
        试验地点：东风村,,试验日期：,2026/10/9
        ,,,单位：cm
        测   点,,测  定  行  程,,
        ,,1,2,3
        1,,13.3,13.4,
        2,,11.2,10.9,
        3,,11,10.6,
        4,,,,
        行程值,耙深平均值,11.8,11.6,
        ,标准差,1.27,1.54,
        ,变异系数，%,10.8,13.2,
        ,稳定性系数，%,89.2,86.8,
        工况值,耙深平均值,11.7
        ,标准差,1.41
        测定人,张,记录人,李
        """,
        DEPTHS,
    ),
    "conditions over passes": (
        "rotary depth",
        "测点,工况1,,工况2,\n,行程1,行程2,行程1,行程2\n1,11,12,13,14\n2,15,16,17,18",
        "condition pass cm; 1 1 11; 1 1 15; 1 2 12; 1 2 16; 2 1 13; 2 1 17; 2 2 14; 2 2 18",
    ),
    "a table for each condition": (
        "rotary depth",
        "工况1\n测点,行程1,行程2\n1,11,12\n平均值,11,12\n\n工况2\n测点,行程1,行程2\n1,13,14",
        "condition pass cm; 1 1 11; 1 2 12; 2 1 13; 2 2 14",
    ),
    "left and right": (
        "rotary depth",
        "测点,行程1,,行程2,\n,左,右,左,右\n1,11,12,13,14\n2,15,16,17,18",
        "pass cm; 1 11; 1 12; 1 15; 1 16; 2 13; 2 14; 2 17; 2 18",
    ),
    "ridged land": (
        "rotary depth",
        "测点,行程1,,行程2,\n,沟底,地表,沟底,地表\n1,32,20,33,21.5",
        "pass bottom_cm surface_cm; 1 32 20; 2 33 21.5",
    ),
    "a row of units": ("paddy depth", "行程,耙深\n单位,mm\n1,133", "pass cm; 1 13.3"),
    "the passes' heading at their side": ("paddy depth", "测点,,1,2,3\n行程,1,13.3,11.2,11\n,2,13.4,10.9,10.6", DEPTHS),
    "a shift's times as clocks": (
        "paddy timed_shifts",
        "项目,本班\n作业量（亩）,10.8\n燃油,12.5\n作业时间,7:30\n调整保养时间,0:20",
        "area_hm2 fuel_kg work_s service_s; 0.72 12.5 27000 1200",
    ),
    "short passes": ("paddy depth", "测点,行程1,行程2\n1,11,12\n2,—,13\n3,14,", "pass cm; 1 11; 1 14; 2 12; 2 13"),
    "one series": ("digging depth", "耕深(cm)\n12.3\n11\n平均值\n11.65", "cm; 12.3; 11"),
    "the printed clod form": (
        "paddy clods",
        """
        表A2碎土率测定表
        机组编号：,,作业档次：
        项    目,,测    点,,,平均值
        ,,1,2,3,
        土块分级质量，kg,＜4cm,20.5,21,19.8,20.4
        ,≥4cm,4.1,3.9,0,2.7
        碎土率，%,,88.4
        测定人：,,记录人：
        """,
        "fine_kg coarse_kg; 20.5 4.1; 21 3.9; 19.8 0",
    ),
    "clods in grams, under one heading": (
        "rotary clods",
        "测点,土块质量（g）,,,碎土率（%）\n,小于4cm,4～8cm,大于8cm,\n1,20500,4100,800,80.7",
        "fine_kg medium_kg coarse_kg; 20.5 4.1 0.8",
    ),
    "clods and their total": ("digging clods", "测点,<4cm土块质量(kg),总质量(kg)\n1,20,25", "fine_kg total_kg; 20 25"),
    "the printed cover form, before": (
        "paddy vegetation_before",
        COVER_FORM,
        "kg; 1.2; 1.4",
    ),
    "the printed cover form, after": (
        "paddy vegetation_after",
        COVER_FORM,
        "kg; 0.2; 0.25",
    ),
    "cover side by side": (
        "rotary vegetation_after",
        "测点,耕前植被(kg),耕后植被(kg)\n1,0.5,0.08\n2,0.6,0.1",
        "g; 80; 100",
    ),
    "cover down the side": ("rotary vegetation_after", "单位：g\n测点,1,2\n耕前,500,600\n耕后,80,100", "g; 80; 100"),
    "the printed water form": (
        "paddy water_depth",
        """
        表A4 水深、地表平整度测定表
        作业档次：,,,田面状态：耙后
        ,,,,,cm
        测点,水深,偏差,测点,水深,偏差
        1,4.1,0.1,4,3.5,-0.5
        2,4.3,0.3,5,4.2,0.2
        3,3.9,-0.1,平均,4,
        水深平均值,4
        地表平整度，%,100
        """,
        "cm; 4.1; 4.3; 3.9; 3.5; 4.2",
    ),
    "the printed shift form": (
        "paddy timed_shifts",
        """
        表A5 生产率和燃油消耗汇总表
        项    目,,本   班,累   计,备注
        作业量，hm2,,0.72,1.5,
        油料消耗，kg,燃油,12.5,26,
        ,润滑油,,,
        时间消耗,班次时间,480,960,
        ,作业时间,450,900,晴
        生产率，hm2/h,作业小时生产率,0.096,0.1,
        注：时间消耗精确到“min”。
        """,
        "area_hm2 fuel_kg shift_s work_s; 0.72 12.5 28800 27000",
    ),
    "layers across": ("rotary soil_moisture", "土壤含水率（%）\n测点,0～10cm,10～20cm\n1,18.5,21\n2,19.1,22.4", LAYERS),
    "layers down": (
        "rotary soil_moisture",
        "土层（cm）,测点1,测点2,平均\n0~10,18.5,19.1,18.8\n10~20,21,22.4,21.7",
        LAYERS,
    ),
    "layers under a heading": (
        "rotary soil_moisture",
        "测点,土层深度/cm,\n,0-10,10-20\n1,18.5,21\n2,19.1,22.4",
        LAYERS,
    ),
    "layers in a list": (
        "rotary soil_moisture",
        "Layer,Moisture %\n0-10,18.5%\n0-10,19.1%\n10-20,21%\n10-20,22.4%",
        LAYERS,
    ),
    "wet and dry down the side": (
        "rotary soil_moisture",
        "土层,项目,1,2\n0-10,湿土质量(g),48.1,50\n,干土质量(g),40.2,41\n10-20,湿土质量(g),52,53\n,干土质量(g),42,43",
        "layer wet_g dry_g; 0-10 48.1 40.2; 0-10 50 41; 10-20 52 42; 10-20 53 43",
    ),
    "firmness in kPa": ("paddy soil_firmness", "深度(cm),坚实度(kPa)\n0-10,450", "layer mpa; 0-10 0.45"),
    "a logger with a preamble": (
        "rotary pto",
        """
        # TQ-2000 export
        Serial,A1234
        Sample rate (Hz),100
        Start: 2026-10-09 08:30:00

        Time,Torque,Speed,Power
        s,kN.m,rpm,kW
        0.00,0.4125,540,23.3
        0.01,0.42,538,23.7
        Max,0.42,540,23.7
        """,
        TORQUES,
    ),
    "a Chinese logger": (
        "rotary pto",
        "设备型号：JN338\n序号,采集时间,扭矩值(N·m),转速值(r/min),功率(kW),状态\n"
        "1,2026-10-09 08:30:00.100,412.5,540,23.3,正常\n2,2026-10-09 08:30:00.200,4.2E+02,538,23.7,正常",
        TORQUES,
    ),
    "a logger's keys": ("rotary pto", "t,Torque [Nm],RPM\n0,412.5,540\n1,420,538", TORQUES),
    "the shaft named in full": ("rotary pto", "动力输出轴转矩 N·m,PTO speed (1/min)\n412.5,540\n420,538", TORQUES),
    "a pass's means": (
        "rotary pto",
        "行程,平均扭矩(N·m),平均转速(r/min)\n1,412.5,540",
        "pass torque_nm rpm; 1 412.5 540",
    ),
    "fields down, passes across": (
        "rotary pto",
        "项目,单位,行程1,行程2,平均\n扭矩,kN·m,0.4,0.42,0.41\n转速,r/min,540,538,539\n功率,kW,22.6,23.7,23.1",
        "pass torque_nm rpm; 1 400 540; 2 420 538",
    ),
    "a constant in the head": (
        "straw travel",
        "测区长度：50 m\n序号,时间\n1,36.5\n2,0:37.2",
        "distance_m seconds; 50 36.5; 50 37.2",
    ),
    "draft in kN": (
        "spring draft",
        "牵引阻力/kN,测区长度/m,通过时间/s,速度/(km/h)\n12.5,50,22.5,8",
        "force_n distance_m seconds; 12500 50 22.5",
    ),
    "conditions by name": (
        "straw stubble",
        "留茬高度 单位：cm\n工况,1,2\n最低前进速度,6.5,7\n设计速度,7.2,7.4",
        "condition mm; 1 65; 1 70; 2 72; 2 74",
    ),
    "stages across": (
        "spring profile",
        "行程,测点,耙前,耙后\n1,1,10,12\n1,2,11,13",
        "pass stage cm; 1 before 10; 1 before 11; 1 after 12; 1 after 13",
    ),
    "blades down": (
        "rotary blade_hardness",
        "刀片编号,刀身硬度HRC,,刀柄硬度HRC,\n,1,2,1,2\n1#,50,51,40,41\n2#,52,53,42,43",
        "piece body_hrc shank_hrc; 1 50 40; 1 51 41; 2 52 42; 2 53 43",
    ),
    "a retest belongs to the point outside": (
        "spring tine_hardness",
        "试件,测点1,测点2,补测1,补测2\n1,50,46,49,50\n2,51,52,,",
        "piece hrc retest1_hrc retest2_hrc; 1 50 _ _; 1 46 49 50; 2 51 _ _; 2 52 _ _",
    ),
    "bolts by thread": (
        "rotary bolt_torque",
        "序号,部位,规格,等级,拧紧力矩（N·m）\n1,刀轴,M12,8.8级,90\n2,侧板,M16×1.5,10.9,260",
        "diameter_mm grade nm; 12 8.8 90; 16 10.9 260",
    ),
    "grades in Roman numerals": ("rotary adhesion", "测点,1,2,3\n附着力等级,Ⅰ,II级,2", "grade; 1; 2; 2"),
    "named points": (
        "straw bearing_temperature",
        "测点,运转前(℃),运转后(°C),温升\n左轴承,-2.5,20,22.5\n刀轴,0,21,21",
        "before_c after_c; -2.5 20; 0 21",
    ),
    "shifts": (
        "paddy shifts",
        "班次,日期,作业时间(h),作业面积(亩)\n1,2026.10.9,7.5,10.8\n2,20261010,8,12\n,合计,15.5,22.8",
        "date work_min area_hm2; 2026-10-09 450 0.72; 2026-10-10 480 0.8",
    ),
    "a total under the last column": (
        "paddy shifts",
        "作业量,作业时间,日期\n0.7,7:30,2026-10-09\n0.7,7:30,合计",
        "date work_min area_hm2; 2026-10-09 450 0.7",
    ),
    "exponents throughout": (
        "rotary pto",
        "pass,torque,rpm\n2.000E+00,4.125E+02,5.4E+02",
        "pass torque_nm rpm; 2 412.5 540",
    ),
    "shifts in English": (
        "paddy shifts",
        "Date,Working time,Area (ha)\n9 Oct 2026,7 h 30 min,0.72\nTotal,7:30,0.72",
        "date work_min area_hm2; 2026-10-09 450 0.72",
    ),
    "failures in words": (
        "rotary failures",
        "试验阶段,故障部位,故障类别,故障原因,排除时间,重大故障\n可靠性试验,最大齿轮,一般,机器本身,1小时,否\n性能试验,侧板：左,Ⅳ,拖拉机,0,√",
        "phase part severity cause repair_min major; reliability 最大齿轮 3 machine 60 false;"
        "performance 侧板：左 4 tractor 0 true",
    ),
    "another sheet's table below": (
        "rotary depth",
        "耕深测定表\n测点,行程1\n1,12\n\n耕后地表平整度测定表\n测点,行程1\n1,20",
        "pass cm; 1 12",
    ),
    "a form with its columns reversed": (
        "paddy depth",
        "耙深测定表\n,,测定行程,测点\n3,2,1,\n,13.4,13.3,1\n,10.9,11.2,2\n,10.6,11,3\n,11.6,11.8,平均值",
        DEPTHS,
    ),
    "passes two columns wide": ("paddy depth", "测点,测定行程\n,1,,2\n1,13.3,,13.4\n2,11.2,,10.9\n3,11,,10.6", DEPTHS),
    "a count of passes above": ("paddy depth", "Passes: 2\nPoint,P1,P2\n1,13.3,13.4\n2,11.2,10.9\n3,11,10.6", DEPTHS),
    "a unit over three rows of headings": (
        "paddy depth",
        "编号,耙深(mm)\n,行程\n,1,2\n1,133,134\n2,112,109\n3,110,106",
        DEPTHS,
    ),
    "summaries as symbols": (
        "paddy depth",
        "测点,行程1,行程2\n1,13.3,13.4\n2,11.2,10.9\n3,11,10.6\nS,1,1\nV(%),9,9\nMin,11,10.6",
        DEPTHS,
    ),
    "the unit in two cells over numbered columns": (
        "paddy depth",
        ",单位,mm\n行程,1,2,3\n1,133,112,110\n2,134,109,106",
        DEPTHS,
    ),
    "a sentence under the title": ("straw stubble", "Stubble height\nAll values in cm\nNo.,Height\n1,4.3", "mm; 43"),
    "ditto marks": ("paddy depth", "行程,耙深\n1,13.3\n〃,11.2\n〃,11\n2,13.4\n同上,10.9\n同上,10.6", DEPTHS),
    "a numeral above each table": (
        "paddy depth",
        "Ⅰ\n序号,测量值\n1,13.3\nⅡ\n序号,测量值\n1,13.4",
        "pass cm; 1 13.3; 2 13.4",
    ),
    "a distance in a caption": ("rotary depth", "Points every 2 m\nPass,Depth\n1,12", "pass cm; 1 12"),
    "a date after the word run": ("rotary depth", "Run: 10 Oct 2026\nPoint,Depth\n1,12", "cm; 12"),
    "a Chinese unit after a space": ("rotary depth", "行程,耕深 毫米\n1,120", "pass cm; 1 12"),
    "a symbol in the heading": ("rotary depth", "行程,耕深 a/mm\n1,120", "pass cm; 1 12"),
    "remarks first": ("rotary depth", "备注,耕深,行程\n最大,15,1\n,13,1", "pass cm; 1 15; 1 13"),
    "the unit in a sentence": ("paddy water_depth", "Point,Water depth\n1,14\nNote: all values are in mm.", "cm; 1.4"),
    "the unit in a Chinese sentence": ("paddy water_depth", "测点,水深\n1,14\n注：水深以毫米计", "cm; 1.4"),
    "the unit beside the title": ("paddy water_depth", "水深测定表,,mm\n测点,水深\n1,14", "cm; 1.4"),
    "a height is not the high speed": ("straw stubble", "测点,高度(mm)\n1,58", "mm; 58"),
    "the stage in the title": ("spring profile", "耙前地表平整度\n测点,行程1\n1,10", "pass cm stage; 1 10 before"),
    "another thing's stage in the head": ("spring profile", "耙前含水率：18%\n测点,行程1\n1,10", "pass cm; 1 10"),
    "a line for each layer": (
        "rotary soil_moisture",
        "土层：0-10\n序号,含水率\n1,18.5\n2,19.1\n土层：10-20\n序号,含水率\n1,21\n2,22.4",
        LAYERS,
    ),
    "layers in millimetres": ("rotary soil_firmness", "Depth (mm),Cone index (kPa)\n0-100,800", "layer mpa; 0-10 0.8"),
    "a logger's timestamps": (
        "rotary pto",
        "时间,扭矩,转速\n2026-10-09 10:00:00,412.5,540\n2026-10-09 10:00:01,420,538",
        TORQUES,
    ),
    "a logger's symbols": ("rotary pto", "t,M [Nm],n [1/min],P [kW]\n0,412.5,540,23\n1,420,538,24", TORQUES),
    "two speeds": ("rotary pto", "Torque,Speed (km/h),Speed (rpm)\n412.5,3.1,540\n420,3.2,538", TORQUES),
    "a name that only its unit settles": (
        "rotary wear",
        "Part,Before (g),After (g)\nBlade,520,505",
        "part before_g after_g; Blade 520 505",
    ),
    "a total beside fields that run down": (
        "digging clods",
        "#,1,2,Total\nFine,19,20,39\nAll clods,26,29,55",
        "fine_kg total_kg; 19 26; 20 29",
    ),
    "counts in ten thousands": ("spring fatigue", "序号,循环次数/万次\n1,12.5", "cycles; 125000"),
    "dates in English, across": (
        "rotary shifts",
        'Test date,2026-10-20\nNo.,1,2\nDay,"Friday, Oct 9, 2026",10-Oct-26\nHours,7.5,7 hr 5 mins\nArea (ha),1,2',
        "date work_min area_hm2; 2026-10-09 450 1; 2026-10-10 425 2",
    ),
    "quoted cells above one column": (
        "paddy radius",
        '"型号","1BS"\n"半径"\n"227"\n"203"\n"251"\n"230"\n"231"',
        "mm; 227; 203; 251; 230; 231",
    ),
}

DOUBTS = {
    "a misspelt pass": ("paddy depth", "测点,行程1,行称2\n1,12,13", "column C: The heading “行称2”"),
    "a misspelt first pass": ("paddy depth", "测点,行称1,行程2\n1,12,13", "column B: The heading “行称1”"),
    "passes under an unknown heading": ("paddy depth", "回合,耙深\n1,12\n1,13\n2,12\n2,11", "“回合”"),
    "a pass left out": ("paddy depth", "pass,cm\n1,12\n1,13\n,12.5", "row 4, column A: This cell is empty"),
    "a mean with no label": ("paddy depth", "测点,行程1\n1,12\n2,13\n,12.5", "row 4, column A"),
    "an unknown summary": ("paddy depth", "测点,行程1\n1,12\n2,13\n中位,12.5", "“中位”"),
    "series with no pass": ("paddy depth", "序号,测点1,测点2\n1,12,13\n2,11,12", "No column was found for: Pass"),
    "a corner that may name the top": (
        "paddy depth",
        "行程,1,2,3" + "".join(f"\n{n},12,13,14" for n in range(1, 11)),
        "“行程”",
    ),
    "a decimal comma that split a cell": ("paddy depth", "pass,cm\n1,13,3\n1,11,2", "row 2, column C"),
    "one reading twice": ("paddy depth", "行程,耙深(cm),耙深(mm)\n1,12,121", "same reading as column B"),
    "two unlabelled tables": ("paddy depth", "测点,行程1\n1,12\n\n测点,行程1\n1,13", "Point 1 has come before"),
    "two machines": ("paddy depth", "样机,行程,耙深\nA1,1,12\nA2,1,13", "these machines: A1, A2"),
    "a unit of another kind": ("paddy depth", "行程,耙深(kg)\n1,12", "“kg” cannot be converted"),
    "an unknown unit": ("paddy depth", "行程,耙深(寸)\n1,4", "“寸” cannot be converted"),
    "an unknown unit line": ("paddy depth", "单位：寸\n行程,耙深\n1,4", "“寸” cannot be converted"),
    "millimetres with no unit": ("paddy depth", "行程,耙深\n1,133\n1,112", "is it mm?"),
    "hours with no unit": ("paddy shifts", "日期,作业时间,作业量\n2026-10-09,7.5,0.7", "is it h"),
    "another quantity": ("rotary depth", "行程,设计耕深\n1,12", "No column was found for: Depth"),
    "another sheet's title": ("rotary profile", "耕深测定表\n测点,行程1\n1,12", "By its title"),
    "the other stage": ("paddy water_depth", "田面状态：耙前\n测点,水深\n1,4", "By its title"),
    "conforming for overlong": ("straw chop", "总质量,合格秸秆质量\n2,1.9", "Overlong straw"),
    "a missing column": ("rotary pto", "扭矩\n400\n410", "Speed (rpm)"),
    "a missing cell": ("rotary pto", "扭矩,转速\n400,540\n410,", "row 3, column B: Speed: This is required"),
    "a part above its whole": ("digging clods", "fine_kg,total_kg\n30,25", "“30”"),
    "a layer that became a date": ("rotary soil_moisture", "土层,含水率\n5月10日,18", "turns text such as 5-10"),
    "a word among readings": ("digging depth", "耕深\n12\n十二\n13\nabc", "“abc”"),
    "no headings": ("paddy depth", "1,12.5\n1,13.1", "No column was found"),
    "passes and nothing else": ("paddy depth", "pass\n1\n1\n2", "No column was found"),
    "a mean in a list with no labels": (
        "paddy depth",
        "行程1\n12.1\n11.5\n12.4\n13\n12.25",
        "row 6, column A: This row",
    ),
    "a sum in a list with no labels": (
        "straw blade_mass",
        "质量\n500\n502\n504\n1506",
        "looks like the mean or the sum",
    ),
    "no readings": ("paddy depth", "测点,行程1\n1,\n2,", "No readings"),
    "points that begin again": (
        "rotary depth",
        "测点,耕深\n1,12\n2,13\n1,14\n2,15",
        "row 4, column B: Point 1 has come",
    ),
    "tables that each count from 1": (
        "rotary depth",
        "北侧\n序号,耕深\n1,12\n\n南侧\n序号,耕深\n1,14",
        "row 7, column A: Point 1 has come",
    ),
    "lettered passes under an unknown heading": ("rotary depth", "组别,耕深\nA,12\nA,13\nB,14\nB,15", "组别"),
    "pieces under an unknown heading": ("spring tine_hardness", "物件,硬度\n1#,50\n1#,51\n2#,52\n2#,53", "物件"),
    "a point with no number above it": (
        "paddy clods",
        "项目,测点,,\n,n/a,2,3\n＜4cm,20,21,22\n≥4cm,4,5,6",
        "测点 / n/a",
    ),
    "S/N is not in newtons": ("spring draft", "S/N,Load,Distance,Time\n1,9000,50,20", "force_n"),
    "words before the first point": ("rotary depth", "测点,行程1\n北头,3.2\n1,12\n2,14", "北头"),
}


@pytest.mark.parametrize("save", [as_csv, as_xlsx])
@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_gives_its_rows(name, save):
    where, text, expected = LAYOUTS[name]
    assert rows_of(where, save(text)) == table(expected)


@pytest.mark.parametrize("name", [name for name in LAYOUTS if "printed" in name])
def test_a_printed_form_reads_the_same_with_its_columns_reversed(name):
    where, text, expected = LAYOUTS[name]
    lines = list(csv.reader(io.StringIO(as_csv(text).decode())))
    width = max(map(len, lines))
    mirrored = workbook({"a": [[None] * (width - len(cells)) + cells[::-1] for cells in lines]})
    assert rows_of(where, mirrored) == table(expected)


@pytest.mark.parametrize("name", DOUBTS)
def test_what_is_in_doubt_is_refused_with_its_place(name):
    where, text, named = DOUBTS[name]
    assert named in problems_of(where, text)


def test_every_bad_cell_is_listed_with_its_sheet_row_column_and_text():
    content = workbook({"一号机": [["测点", "行程1", "行程2"], [1, "l2.5", 12], [2, -3, "12..5"]]})
    assert problems_of("paddy depth", content).splitlines() == [
        "sheet “一号机”, row 2, column B: “l2.5” is not a number.",
        "sheet “一号机”, row 3, column B: “-3”: This cannot be negative.",
        "sheet “一号机”, row 3, column C: “12..5” is not a number.",
    ]


def test_columns_and_skipped_rows_are_explained():
    findings = read("paddy depth", "耙深测定表\n单位：mm\n测点,行程1,平均\n1,120,120\n2,,\n平均值,120").findings
    assert [(line.line, line.meaning.en, line.unit) for line in findings.understood] == [
        ("A", "Point", ""),
        ("B", "Depth · Pass 1", "mm"),
        ("C", "A summary; Tilth works it out again", ""),
    ]
    assert [(rows.first, rows.last, rows.reason.en[:9]) for rows in findings.skipped] == [
        (1, 2, "A title, "),
        (5, 5, "No readin"),
        (6, 6, "A summary"),
    ]


def test_a_row_of_figures_that_is_not_known_is_asked_about():
    problems = problems_of("paddy clods", "项目,1,2\n＜4cm,20,21\n≥4cm,4,5\n石块,1,2")
    assert problems.startswith("row 4: The row “石块” is not known")


def test_a_point_keeps_its_number_across_a_gap():
    assert read("paddy depth", "测点,行程1\n1,12\n2,\n3,13").points == [1, 3]


def test_merged_cells_hold_for_all_that_they_cover():
    rows = [["规格", "扭矩", None], ["M12", 90, 91], [None, 92, 93]]
    content = workbook({"a": [row[:2] for row in rows]}, merges=["A2:A3"])
    assert rows_of("rotary bolt_torque", content) == table("diameter_mm nm; 12 90; 12 92")
    content = workbook({"a": [["行程", "耕深"], [1, 11, 12], [2, 13, 14]]}, merges=["B1:C1"])
    assert rows_of("rotary depth", content) == table("pass cm; 1 11; 1 12; 2 13; 2 14")


def test_the_worksheet_is_found_by_its_name_or_asked_for():
    depths = [["测点", "行程1"], [1, 12]]
    named = workbook({"封面": [["检验记录"]], "耕后地表平整度": [["测点", "行程1"], [1, 20]], "耕深": depths})
    assert rows_of("rotary depth", named) == table("pass cm; 1 12")
    alike = workbook({"甲": depths, "乙": [["测点", "行程1"], [1, 13]]})
    assert "Choose one of: 甲, 乙" in problems_of("rotary depth", alike)
    assert rows_of("rotary depth", alike, worksheet="乙") == table("pass cm; 1 13")


def test_a_worksheet_for_each_condition_makes_one_sheet():
    content = workbook({"工况1": [["测点", "行程1"], [1, 12]], "工况2": [["测点", "行程1"], [1, 13]]})
    assert rows_of("rotary depth", content) == table("condition pass cm; 1 1 12; 2 1 13")


@pytest.mark.parametrize(
    ("where", "text", "choices", "expected"),
    [
        ("paddy depth", "测点,行程1,行称2\n1,12,13", {"columns": {"C": "pass=2"}}, "pass cm; 1 12; 2 13"),
        ("paddy depth", "测点,行程1,行称2\n1,12,13", {"columns": {"C": "ignore"}}, "pass cm; 1 12"),
        ("paddy depth", "1,12.5\n2,13.1", {"columns": {"A": "pass", "B": "cm"}}, "pass cm; 1 12.5; 2 13.1"),
        ("paddy depth", "行程,1,2\n1,12,13", {"columns": {"A": "point"}}, "pass cm; 1 12; 2 13"),
        ("paddy depth", "行程,耙深\n1,133", {"units": {"cm": "mm"}}, "pass cm; 1 13.3"),
        ("paddy depth", "测点,行程1\n1,12\n中位,12", {"rows": {"3": "ignore"}}, "pass cm; 1 12"),
        ("paddy depth", "样机,行程,耙深\nA1,1,12\nA2,1,13", {"machine": "A2"}, "pass cm; 1 13"),
        ("paddy depth", "1,2\n3,4\n行程,耙深\n1,12", {"header_row": 3}, "pass cm; 1 12"),
        (
            "paddy clods",
            "项目,1\n细的,20\n粗的,4",
            {"rows": {"2": "fine_kg", "3": "coarse_kg"}},
            "fine_kg coarse_kg; 20 4",
        ),
        (
            "rotary pto",
            "CH1,CH2\n400,540",
            {"columns": {"A": "torque_nm", "B": "rpm"}, "fixed": {"pass": "3", "condition": "2"}},
            "condition pass torque_nm rpm; 2 3 400 540",
        ),
        ("straw travel", "时间\n36.5", {"fixed": {"distance_m": "50"}}, "distance_m seconds; 50 36.5"),
    ],
)
def test_the_user_can_correct_the_mapping(where, text, choices, expected):
    assert rows_of(where, text, **choices) == table(expected)


@pytest.mark.parametrize(
    "choices",
    [
        {"columns": {"B": "kg"}},
        {"columns": {"?": "cm"}},
        {"rows": {"x": "ignore"}},
        {"units": {"x": "mm"}},
        {"dates": "x"},
    ],
)
def test_a_correction_that_makes_no_sense_is_refused(choices):
    assert "Unknown" in problems_of("paddy depth", "pass,cm\n1,12", **choices)
