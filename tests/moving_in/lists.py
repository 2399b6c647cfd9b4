"""Synthetic lists, and taking one through its preview."""

from io import BytesIO

from openpyxl import Workbook

from tests.importing.files import as_csv, saved
from trials.moving_in import corrections, imports
from trials.moving_in.previews import preview_of


def book(text, *merges, edit=lambda page: None):
    """A workbook of lines whose cells are parted by |, with ¶ for a line break in a cell."""
    workbook = Workbook()
    for line in as_csv(text).decode().splitlines():
        workbook.active.append([cell.strip().replace("¶", "\n") or None for cell in line.split("|")])
    for cells in merges:
        workbook.active.merge_cells(cells)
    edit(workbook.active)
    return saved(workbook)


class Listed:
    def __init__(self, user, kind, content):
        content = book(content) if isinstance(content, str) else content
        self.user, self.pending = user, imports.upload(user, kind, "台账.xlsx", BytesIO(content))

    @property
    def preview(self):
        return preview_of(self.user, self.pending)

    @property
    def plan(self):
        return self.preview.plan

    @property
    def asked(self):
        """The kind of each open question, with its first cell."""
        return [(one.kind, one.spots[0].name.split("!")[-1]) for one in self.plan.questions.values()]

    @property
    def changes(self):
        return {one.title: {str(c.label): (str(c.old), str(c.new)) for c in one.changes} for one in self.plan.entries}

    def answer(self, kind, answer=None, *, text=None, for_all=False):
        key = next(one.id for one in self.plan.questions.values() if one.kind == kind)
        step = corrections.answered if text is None else corrections.retyped
        return self._step(lambda preview: step(preview, key, answer or text, for_all=for_all))

    def mark(self, cells, meaning, worksheet="Sheet"):
        return self._step(lambda preview: corrections.marked(preview, worksheet, cells, meaning))

    def _step(self, step_for):
        self.pending = imports.correct(self.user, self.pending.pk, lambda preview: [step_for(preview)])
        return self

    def confirm(self):
        """How many were new, changed and the same."""
        counts = imports.confirm(self.user, self.pending.pk, self.plan.fingerprint).counts
        return counts["new"], counts["changed"], counts["same"]


def many_instruments(count, today):
    kinds = [
        ("钢卷尺", "5m", "(0～5) m", "±1mm"),
        ("电子台秤", "TCS-200", "0~200kg", "±0.05kg"),
        ("游标卡尺", "150", "0-150mm", "±0.03mm"),
        ("扭矩传感器", "JN338", "0～2000N·m", "±0.5%FS"),
    ]
    lines = [
        "某某农机检验站仪器设备台账（合成数据）",
        f"制表日期：{today}",
        "序号|管理编号|设备名称|规格型号|测量范围|最大允许误差|检定/校准||||状态|保管人",
        "||||||日期|周期|证书编号|单位",
    ]
    for n in range(1, count + 1):
        checked = f"{today.year}.{today.month}.1|1年|JZ{n:05}|某某计量院"
        lines.append(f"{n}|YQ-{n:03}|{'|'.join(kinds[n % len(kinds)])}|{checked}|在用|王五")
    lines.append("制表人：张三||||审核人：李四")
    return book("\n".join(lines), "A1:L1", "G3:J3", *(f"{column}3:{column}4" for column in "ABCDEFKL"))


def company_name(n):
    first, second = "金银春秋东西龙虎江山", "丰禾田野力达源泰顺昌"
    return f"{['河北', '山东', '江苏', '河南'][n % 4]}{first[n % 10]}{second[n // 10 % 10]}农机有限公司"


def many_manufacturers(count):
    lines, merges = ["生产企业名录（合成数据）", "序号|企业名称|地址|联系人|联系电话|产品名称|产品型号"], []
    for n in range(count):
        lines.append(f"{n + 1}|{company_name(n)}|工业路 {n + 1} 号|赵六|0311-5550{n:04}|旋耕机|1GKN-200、1GKN-230")
        lines.append("|||||秸秆粉碎还田机|1JH-150")
        merges += [f"{column}{len(lines) - 1}:{column}{len(lines)}" for column in "ABCDE"]
    return book("\n".join(lines), "A1:G1", *merges)


def many_staff(count):
    lines = ["人员一览表（合成数据）", "序号,姓名,性别,岗位,职称,初始密码"]
    for n in range(count):
        name = "赵钱孙李周"[n % 5] + "伟芳敏"[n // 5 % 3]
        lines.append(f"{n + 1},{name},男,{'授权签字人' if n < 2 else '检验员'},工程师,Secret{n}")
    return "\r\n".join(lines).encode("gbk")
