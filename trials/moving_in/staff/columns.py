"""The headings of lists of staff."""

import re

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from trials.moving_in.reading.headings import Column, Vocabulary, mostly
from trials.moving_in.reading.records import REMARKS
from trials.moving_in.staff.leaving import LEAVING
from trials.moving_in.staff.posts import POST, SIGNING

# The heading above a column of ticks.
_DUTIES = "(?:授权|岗位|职责|权限|角色).{0,4}"

VOCABULARY = Vocabulary(
    key="name",
    columns={
        "name": Column(
            capfirst(_("full name")),
            [
                "(?:人员|员工|职工)?姓名(?:正体)?|(?:full|staff|employee)?name",
                ".{2,6}(?<!家属|配偶|系人)姓名|(?:持证|任职|受聘|[受参]训|被(?:授权|任命|考核))人员?|名字?|人员(?:名单)?|员工|(?:first|given)name",
            ],
        ),
        "surname": Column(_("Surname"), ["姓氏?|surname|(?:last|family)name"]),
        "username": Column(
            capfirst(_("user name")),
            ["用户名|登[录陆](?:名|账号|帐号)|(?:用户|系统)?[账帐][号户]名?|username|login|account"],
        ),
        "email": Column(
            capfirst(_("email")),
            [
                "(?:电子|工作|个人|联系|企业|单位|办公|常用|qq)?(?:邮[箱件]|信箱|电邮)(?:地址)?|(?:work|office)?e?mail(?:address)?"
            ],
            holds=lambda _heading, texts: any(re.search(r"\w[@＠]\w", text) for text in texts),
        ),
        "name_en": Column(
            capfirst(_("name in English")), ["英文(?:姓名|名称?)|(?:姓名)?拼音|nameinenglish|englishname"]
        ),
        "roles": Column(
            _("Post or role"),
            [
                "(?:系统)?(?:角色|权限)|(?:现[任在]?|所在|工作|担任|行政|体系|任命|授权|主要|兼任|聘任|承担)?(?:部门[及和]?)?(?:岗位|职务|职位|职责|分工)"
                "(?:名称|职责|职称|职务|岗位)?"
                "|[主兼]岗|兼任|(?:从事|承担|负责)的?工作|roles?|post|position|(?:job)?title|duty|duties"
            ],
            is_repeatable=True,
            holds=mostly(POST, unless="职称|技术职务|资格|证|培训|原|曾|拟|前|经历|简历|former|previous"),
        ),
        "technician": Column(
            _("Ticked if a technician"),
            [f"(?:是否为?)?(?:检验|检测|试验)员?|{_DUTIES}(?:检验|检测|试验|主检)|technician"],
            is_repeatable=True,
        ),
        "supervisor": Column(
            _("Ticked if a supervisor"),
            [
                "(?:是否为?)?(?:授权签字人|(?:报告)?(?:审核|批准|审批)[人员])|报告(?:审核|批准|签发)|supervisor|(?:authori[sz]ed)?signatory",
                f"(?:{_DUTIES}(?<!内部))?(?:{SIGNING})",
            ],
            is_repeatable=True,
        ),
        "status": Column(
            pgettext_lazy("person", "In post or not"),
            [
                "(?:人员|[员职用]工|在职|在岗|任职|[账帐]号)?(?:状态|情况)|是否(?:在[职岗]|启用)|stat(?:us|e)|active",
                f"是否(?:{LEAVING})|(?!退休)(?:{LEAVING})(?:日期|时间)",
            ],
            is_repeatable=True,
        ),
        REMARKS: Column(_("Remarks"), ["备注|说明|remarks?|notes?|comments?"], is_repeatable=True),
    },
)
