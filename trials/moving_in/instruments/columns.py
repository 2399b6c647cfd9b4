"""The headings of registers of instruments, and of calibration schedules."""

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from trials.moving_in.reading.headings import Column, Vocabulary, mostly
from trials.moving_in.reading.records import REMARKS

_THING = "(?:(?:检测|检验|试验|测量|计量)?(?:仪器设备|设备仪器|仪器仪表|仪器|设备|器具|量具|仪表)|资产)"
_THING_EN = "(?:instrument|equipment|equip|device|gau?ge|asset|item|tool)"
_CAL = "(?:cal|calib|calibration)"
_CHECK = "(?:(?:检定|校准|校验|校检|检校|计量|量值溯源|溯源|送检|检测|检验|校正)[或及和]?){1,2}(?:情况|信息|记录)?"
_LAST = "(?:上次|最近一?次?|本次|最新|末次|实际)?"
# The day on which it was sent off, which only stands in for that of the calibration.
SENT = "送检(?:日期|时间|日)"
# Any few words before a heading that is clear without them, as in 使用仪器设备名称.
_WHOSE = "[\\u4e00-\\u9fff]{1,4}"
_ERROR = "(?:最大)?(?:允许|示值)?(?:误差|允差)|(?:测量)?(?:准确度|精确度|精度)(?:等级)?"
_UNCERTAINTY = "(?:测量|扩展)?不确定度"

VOCABULARY = Vocabulary(
    key="name",
    yearly=("number", "issuer", "calibrated_on", "valid_until", "period", "uncertainty", "result"),
    columns={
        "code": Column(
            capfirst(_("instrument code")),
            [
                f"{_THING}?(?:管理|统一|内部|本?[站所]内?|唯一性?)(?:编号|编码|号|标识号?)|自编号|(?!asset|item){_THING_EN}(?:code|no|number|id)",
                f"(?!资产){_THING}(?:编号|编码|代码|号)",
                "编号|编码|code|id(?:no|number)?|(?:control|tag)(?:no|number)",
                "(?:固定)?资产(?:编号|编码|号)|(?:asset|inventory)(?:code|no|number|id|tag)",
                f"{_WHOSE}{_THING}(?:管理)?(?:编号|编码)|(?:客户|用户|委托方)编号",
            ],
        ),
        "name": Column(
            capfirst(_("instrument name")),
            [
                f"{_THING}名称?|{_THING_EN}name",
                f"{_WHOSE}{_THING}名称|名称|品名|(?:样品|物品)名称|{_THING}|name|{_THING_EN}?description|(?!item|asset){_THING_EN}",
            ],
        ),
        "specification": Column(
            capfirst(_("model and specification")),
            [
                f"{_THING}?(?:规格[及与]?型号|型号[及与]?规格)|modelandspecification",
                f"{_THING}?型号|model(?:no|number)?|type",
                "规格|specification",
            ],
        ),
        "maker": Column(
            capfirst(pgettext_lazy("instrument", "made by")),
            [
                "(?:生产|制造)(?:厂家?|厂商|商|单位|企业|者)(?:名称?)?|厂家|厂商|mfr|madeby|maker|manufacturer",
                "品牌|brand|make",
            ],
        ),
        "serial": Column(
            capfirst(pgettext_lazy("instrument", "serial number")),
            [f"{_THING}?(?:(?:出厂|机身|制造|产品)(?:编号|号|序列?号|编码)|序列号)|serial(?:no|number)?|sn"],
        ),
        "range": Column(
            _("Measuring range"),
            [
                "(?:测量|测试|检测|计量|量程|示值|称量|使用|校准|检定)(?:参数[及和与]?)?范围|(?:最大|满)?量程|(?:measuring|measurement|operating|working)?range",
                "(?:主要)?技术(?:指标|参数)|范围|最大称量|capacity",
            ],
        ),
        "low": Column(
            _("Lower end of the range"), ["(?:量程|测量|测量范围|范围)(?:下限|最小)值?|下限值?|(?:range)?(?:min|low)"]
        ),
        "high": Column(
            _("Upper end of the range"), ["(?:量程|测量|测量范围|范围)(?:上限|最大)值?|上限值?|(?:range)?(?:max|high)"]
        ),
        "unit": Column(_("Unit of the range"), ["(?:量程|测量|测量范围)单位", "(?:计量)?单位|units?"]),
        "accuracy": Column(
            _("Accuracy"),
            [
                f"(?:{_UNCERTAINTY}[或及]?)?(?:(?:{_ERROR})[或及]?){{1,2}}(?:{_UNCERTAINTY})?|accuracy(?:class)?|tolerance|mpe|(?:max|maximum)?(?:permissible|permitted|allowed)?error",
                "等级",
            ],
        ),
        "resolution": Column(
            _("Scale interval"),
            ["(?:最小|实际)?(?:分度值?|分辨[率力]|刻度值?)|感量|resolution|graduation|scaleinterval"],
        ),
        "number": Column(
            capfirst(pgettext_lazy("calibration", "certificate number")),
            [
                f"{_LAST}(?:{_CHECK})?(?:证书|报告|证书报告)(?:编号|号码?)|(?:latest|{_CAL})?cert(?:ificate)?(?:no|number)?",
                f"(?:{_CHECK})?证书",
            ],
        ),
        "issuer": Column(
            capfirst(_("calibrated by")),
            [
                f"(?:{_CHECK}){{1,2}}(?:服务|技术)?(?:单位|机构|部门|方|商|实验室)(?:名称)?"
                "|(?:发证|承检)(?:单位|机构)|calibratedby|issuer|issuedby"
                f"|{_CAL}?lab(?:oratory)?|{_CAL}(?:by|body|agency|provider|vendor|supplier)"
            ],
            holds=mostly("计量(?:院|所|测试|科学|检定|检测)", unless="委托|客户|用户|使用|保管|存放|证书|生产|制造|供"),
        ),
        "calibrated_on": Column(
            capfirst(_("calibrated on")),
            [
                f"(?!{SENT}$)(?:{_CHECK})?{_LAST}{_CHECK}(?:日期|时间|日)(?:实际)?|(?:上次|最近|本次){_CHECK}|calibrated(?:on)?|validfrom|(?:证书)?(?:有效期?起始?|生效)(?:日期)?|(?:last)?{_CAL}date|last(?:{_CAL}|calibrated)|date(?:ofcalibration|calibrated)",
                "(?:证书|发证|签发)日期",
                SENT,
            ],
        ),
        "valid_until": Column(
            capfirst(_("valid until")),
            [
                f"(?:{_CHECK})?(?:证书)?(?:有效(?:期|日期|期限)[至到止]?|有效至|有效期?截止日期|(?:到期|失效|截止)(?:日期?|时间))"
                "|valid(?:until|to|till|through|thru)|expir(?:y|ation|es)(?:date)?",
                f"(?:{_CHECK})?(?:建议|计划)?(?:下一?次(?:计划)?|[应再复])(?:{_CHECK}|[检校])(?:日期|时间)?"
                f"|(?:next|re)?{_CAL}?due(?:date)?|(?:next|re){_CAL}(?:date)?",
            ],
        ),
        # Not the end of a certificate: it only tells how long one lasts when nothing else does.
        "planned_on": Column(
            _("Planned calibration"),
            [f"(?:{_CHECK})?(?:计划|拟)(?:{_CHECK})?(?:日期|时间|月份)|{_CHECK}(?:日期|时间)计划"],
        ),
        "period": Column(
            _("Calibration interval"),
            [f"(?:{_CHECK}){{0,2}}(?:周期|间隔)[年月]?|{_CHECK}频[次率]|{_CAL}?(?:interval|period|cycle|frequency)"],
        ),
        "uncertainty": Column(capfirst(_("expanded uncertainty")), [f"{_UNCERTAINTY}u?|(?:expanded)?uncertainty"]),
        "coverage": Column(_("Coverage factor"), ["包含因子k?|k值?|coveragefactork?"]),
        "count": Column(_("Number of instruments"), ["数量|台件?套?数|qty|quantity"]),
        "result": Column(
            _("Result of the calibration"),
            [f"(?:(?:{_CHECK}){{1,2}}|确认)(?:结果|结论)|结论|结果|是否合格|result"],
            is_repeatable=True,
        ),
        "status": Column(
            pgettext_lazy("instrument", "In use or not"),
            [
                f"{_THING}?(?:使用|管理|当前|运行)?(?:状态|状况)(?:标识)?|使用情况|是否(?:在用|使用|可用)|status|state",
                "校准状态|calibration",
            ],
        ),
        "retired_on": Column(
            capfirst(_("last day of use")), ["(?:停用|报废|封存|最后使用)(?:日期|时间)|lastdayofuse|retiredon"]
        ),
        REMARKS: Column(_("Remarks"), ["备注|说明|remarks?|notes?|comments?"], is_repeatable=True),
    },
)
