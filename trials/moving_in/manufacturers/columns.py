"""The headings of directories of manufacturers, and of lists of clients."""

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from trials.moving_in.reading.headings import Column, Vocabulary
from trials.moving_in.reading.records import REMARKS

_COMPANY = "(?:企业|公司|单位|厂家|厂商|客户)"
_WHICH = "(?:主要|主营|送检|受检|生产|申报|申请|获证|鉴定|在产)"
_PRODUCT = f"{_WHICH}?(?:产品|机具|机械|样品|样机)(?:信息)?"

VOCABULARY = Vocabulary(
    key="name",
    columns={
        "name": Column(
            capfirst(_("company name")),
            [
                f"(?:生产|制造)(?:{_COMPANY}|厂|商)(?:名称|全称)?|manufacturer(?:name)?|maker",
                f"{_COMPANY}(?:信息)?(?:名称|全称|名)|厂名|company(?:name)?",
                f"(?:受检|委托|送检|申请)(?:{_COMPANY}|方)(?:名称)?|企业|公司|厂家|厂商|客户|(?:client|customer)(?:name)?",
                "名称|单位|name",
            ],
        ),
        "address": Column(
            capfirst(_("address")),
            [
                f"(?:生产)?{_COMPANY}?(?:详细|通讯|通信|联系)?地址|厂址|address",
                "(?:注册|生产|经营|办公)地址|住所",
                "所在地",
            ],
        ),
        "contact": Column(
            capfirst(_("contact person")),
            [
                f"(?:{_COMPANY}|业务)?联系人(?:姓名|[及和与](?:联系)?(?:电话|方式))?|contact(?:person|name)?",
                f"{_COMPANY}?(?:负责|经办)人",
                "法人(?:代表)?|法定代表人",
            ],
        ),
        "phone": Column(
            capfirst(_("telephone")),
            [
                "(?:联系人?|办公|固定|移动)?(?:电话|手机|座机)(?:号码?)?|联系方式|(?:contact)?(?:tel(?:ephone)?|phone|mobile)(?:no|number)?"
            ],
            is_repeatable=True,
        ),
        "name_en": Column(
            capfirst(_("name in English")), [f"{_COMPANY}?(?:英文名称?|名称英文)|nameinenglish|englishname"]
        ),
        "address_en": Column(capfirst(_("address in English")), ["英文地址|地址英文|addressinenglish|englishaddress"]),
        "designation": Column(
            capfirst(_("model designation")),
            [
                f"(?:{_PRODUCT}|{_WHICH})?(?:型号(?:规格)?|规格型号|机型)\\d?|{_PRODUCT}(?:名称)?[及与和]?型号|{_PRODUCT}型号[及与和]?名称"
                "|(?:machine|product)?models?(?:designation|no)?|designation"
            ],
            is_repeatable=True,
        ),
        "machine": Column(
            _("Kind of machine"),
            [
                f"{_PRODUCT}(?:名称|类别|类型|种类|品目)?|品目|品名|kindofmachine|machine|products?(?:name|type)?",
                "(?:执行|产品|检验|依据)?标准(?:号|编号)?|检验依据|standard",
            ],
            is_repeatable=True,
        ),
        "earlier_pass_on": Column(
            _("Earlier type inspection passed on"),
            ["(?:上次|最近)?型式(?:检验|试验)(?:合格|通过)?(?:日期|时间)|lasttypeinspection"],
        ),
        REMARKS: Column(_("Remarks"), ["备注|说明|(?:合作|经营|企业)?状态|remarks?|notes?|status"], is_repeatable=True),
    },
)
