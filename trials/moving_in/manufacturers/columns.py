"""The headings of directories of manufacturers, and of lists of clients."""

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from trials.moving_in.manufacturers.details import CLIENT, MAKER, PHONE
from trials.moving_in.reading.headings import Column, Vocabulary, mostly
from trials.moving_in.reading.records import REMARKS

_COMPANY = "(?:企业|公司|单位|厂家|厂商|客户)"
_WHICH = "(?:主要|主营|主导|代表|送检|受检|生产|申报|申请|获证|鉴定|在产)"
_WHOSE = f"(?:{MAKER}|{CLIENT}|{_COMPANY}|company|client|customer|manufacturer)?"
# Whose details are not the maker's.
_OTHERS = "经销|代理|销售商|用户|购机|机[手主]|dealer"
_PRODUCT = f"{_WHICH}?(?:产品|机具|机械|样品|样机)(?:信息)?"

VOCABULARY = Vocabulary(
    key="name",
    columns={
        "name": Column(
            capfirst(_("company name")),
            [
                # A certificate names the 生产者, and its factory beside it.
                "生产者(?:名称)?",
                f"(?:农机)?{MAKER}(?:名称|全称)?|(?:nameof)?(?:manufacturer|maker|producer)(?:name)?",
                f"{_COMPANY}(?:信息)?(?:中文)?(?:名称|全称|名)|厂名|(?:nameof)?(?:company|enterprise|firm)(?:name)?",
                f"{CLIENT}(?:名称|全称)?|企业|公司|厂家|厂商|客户|(?:client|customer)(?:name)?",
                "(?:会员|成员|合作|服务|参检|供货|农机)(?:单位|企业)|.{2,4}(?<!检[定验测]|校准|鉴定|发证|主管)(?:单位|企业)[名全]称",
                "名称|单位|供[应货]商(?:名称)?|name|supplier(?:name)?",
            ],
        ),
        "address": Column(
            capfirst(_("address")),
            [
                "生产者(?:注册)?地址",
                f"(?:{MAKER}|{_COMPANY})?(?:详细|通讯|通信|联系)?地址(?:[及和]?邮编)?|厂址|{_WHOSE}(?:postal|mailing)?address",
                f"{_WHOSE}(?:(?:注册|生产|经营|办公|邮寄|工厂)?(?:地址|场所)|住所|(?:registered|factory|street)address)",
            ],
            holds=mostly(
                "[省市县区].*[路街道镇村园号]", unless=f"{_OTHERS}|地点|检|试验|单位|机[构关]|名称|开户|银行|收件"
            ),
        ),
        "region": Column(
            _("Province, city or county"),
            [
                f"{_COMPANY}?(?:所[在属])?(?:[省市区县州]{{1,4}}|省份|[地城]市|地区)|{_COMPANY}?所在地|province|city|county"
            ],
            is_repeatable=True,
        ),
        "contact": Column(
            capfirst(_("contact person")),
            [
                f"(?:{_WHOSE}|业务|主要|技术)(?:联[系络]|对接)人(?:姓名|[及和与](?:联系)?(?:电话|手机|方式))?"
                "|联系(?:方式|信息)姓名|contact(?:person|name)?",
                f"(?:{_WHOSE}|业务|销售|技术|项目)(?:负责|经办)人|(?:业务|销售|客户)(?:经理|代表)|业务员",
                f"{_COMPANY}?(?:法人(?:代表)?|法定代表人)|厂长|总?经理",
            ],
        ),
        "phone": Column(
            capfirst(_("telephone")),
            [
                f"{_WHOSE}(?:联系人?|办公|固定|移动|业务|销售)?(?:电话|手机|座机|固话)(?:号码?)?\\d?|联系方式"
                "|(?:contact)?(?:tel(?:ephone)?|phone|mobile)(?:no|number)?\\d?"
            ],
            is_repeatable=True,
            holds=mostly(
                PHONE,
                unless=f"{_OTHERS}|传真|fax|qq|微信|wechat|[账帐编证单税]号|代码|法人|法定|财务|日期|时间|date|no$",
            ),
        ),
        "name_en": Column(
            capfirst(_("name in English")), [f"{_COMPANY}?(?:英文名称?|名称英文)|nameinenglish|englishname"]
        ),
        "address_en": Column(capfirst(_("address in English")), ["英文地址|地址英文|addressinenglish|englishaddress"]),
        "designation": Column(
            capfirst(_("model designation")),
            [
                f"(?:{_PRODUCT}|{_WHICH})?(?:主|涵盖)?(?:型号(?:规格)?|规格型号|机型)\\d?|{_PRODUCT}(?:名称)?[及与和]?型号|{_PRODUCT}型号[及与和]?名称"
                "|(?:machine|product)?models?(?:designation|no)?|designation"
            ],
            is_repeatable=True,
            holds=mostly(
                r"(?<![\dA-Z-])\d[A-Z]{1,6}-\d", unless="[编证单]号|代码|配套|动力|发动机|拖拉机|原|旧|前|no$"
            ),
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
