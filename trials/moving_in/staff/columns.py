"""The headings of lists of staff."""

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from trials.moving_in.reading.headings import Column, Vocabulary
from trials.moving_in.reading.records import REMARKS

# The heading above a column of ticks. With none, 审核 may only mean that the row was checked.
_DUTIES = "(?:授权|岗位|职责|权限|角色).{0,4}"

VOCABULARY = Vocabulary(
    key="name",
    columns={
        "name": Column(
            capfirst(_("full name")), ["(?:人员|员工|职工)?姓名|(?:full|staff|employee)?name", "名字|人员|员工"]
        ),
        "username": Column(
            capfirst(_("user name")),
            ["用户名|登[录陆](?:名|账号|帐号)|(?:用户|系统)?[账帐][号户]名?|username|login|account"],
        ),
        "email": Column(
            capfirst(_("email")), ["(?:电子|工作|个人|联系|qq)?(?:邮[箱件]|信箱|电邮)(?:地址)?|e?mail(?:address)?"]
        ),
        "name_en": Column(
            capfirst(_("name in English")), ["英文(?:姓名|名称?)|(?:姓名)?拼音|nameinenglish|englishname"]
        ),
        "roles": Column(
            _("Post or role"),
            [
                "(?:系统)?(?:角色|权限)|(?:现[任在]?|所在|工作|担任|行政)?(?:部门[及和]?)?(?:岗位|职务|职位|职责|分工)"
                "(?:名称|职责|职称|职务|岗位)?"
                "|roles?|post|position|(?:job)?title|duty|duties"
            ],
            is_repeatable=True,
        ),
        "technician": Column(
            _("Ticked if a technician"),
            [f"(?:是否为?)?(?:检验|检测|试验)员|{_DUTIES}(?:检验|检测|试验|主检)|technician"],
            is_repeatable=True,
        ),
        "supervisor": Column(
            _("Ticked if a supervisor"),
            [
                "(?:是否为?)?(?:授权签字人|(?:报告)?(?:审核|批准|审批)[人员])|supervisor|signatory",
                f"{_DUTIES}(?<!内部)(?:审核|批准|审批|签发)",
            ],
            is_repeatable=True,
        ),
        "status": Column(
            pgettext_lazy("person", "In post or not"),
            ["(?:人员|在职|在岗|任职|账号)?(?:状态|情况)|是否在[职岗]|stat(?:us|e)|active"],
        ),
        REMARKS: Column(_("Remarks"), ["备注|说明|remarks?|notes?|comments?"], is_repeatable=True),
    },
)
