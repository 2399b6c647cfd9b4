import pytest

from trials.moving_in.instruments import scales


def read(span, accuracy, heading=""):
    spans, interval = scales.spans_in(span, heading)
    found, assumed = scales.scales_of(spans, accuracy or interval, heading)
    return "; ".join(f"{scale.range_text} {scale.accuracy_text}" for scale in found), assumed


@pytest.mark.parametrize(
    ("span", "accuracy", "meant"),
    [
        ("0~200kg", "±50g", "0～200 kg ±0.05 kg"),
        ("（0～150） mm", "MPE：±0.03mm", "0～150 mm ±0.03 mm"),
        ("0-5m", "±1毫米", "0～5 m ±0.001 m"),
        ("10g-30kg", "±5 g", "0.01～30 kg ±0.005 kg"),
        ("-20℃~+100℃", "±0.5°C", "-20～100 ℃ ±0.5 ℃"),
        ("-50--10℃", "±1℃", "-50～-10 ℃ ±1 ℃"),
        ("±500N.m", "0.5%F.S", "-500～500 N·m ±0.5 % FS"),
        ("10~99,999rpm", "±0.05%", "10～99999 r/min ±0.05 %"),
        ("0——1,5mm", "0,02mm", "0～1.5 mm ±0.02 mm"),
        ("HRC20-70", "±1.5HRC", "20～70 HRC ±1.5 HRC"),
        ("0-24h", "±0.01s", "0～86400 s ±0.01 s"),
        ("0-5m", "5.00E-01mm", "0～5 m ±0.0005 m"),
        ("室温～300℃", "±1℃", "≤ 300 ℃ ±1 ℃"),
        ("Max 200g", "±1mg", "≤ 200 g ±0.001 g"),
        ("0-150mm/0.02mm", "", "0～150 mm ±0.02 mm"),
        ("0～100kg（±50g）", "", "0～100 kg ±0.05 kg"),
        ("0-500N·m/±0.5%FS", "", "0～500 N·m ±0.5 % FS"),
        ("-20~60℃/±0.8℃；10~95%RH/±3%RH", "", "-20～60 ℃ ±0.8 ℃; 10～95 % ±3 %"),
        ("0-15min/0.1s", "", "0～900 s ±0.1 s"),
        ("0-10bar", "0.5% of reading", "0～1000 kPa ±0.5 %"),
        ("0-100%", "±2%", "0～100 % ±2 %"),
        ("温度：-20~60℃ 湿度：0~100%RH", "±0.5℃\n±3%RH", "-20～60 ℃ ±0.5 ℃; 0～100 % ±3 %"),
        ("0-2000N·m/0-3000r/min", "±0.5%", "0～2000 N·m ±0.5 %; 0～3000 r/min ±0.5 %"),
        ("≥ 0 s; m²; 30～130 dB(A)", "±1 s; ±1 %; ±1 dB(A)", "≥ 0 s ±1 s; m² ±1 %; 30～130 dB(A) ±1 dB(A)"),
    ],
)
def test_a_range_and_its_accuracy_are_read(span, accuracy, meant):
    assert read(span, accuracy) == (meant, set())


def test_a_bare_number_under_a_heading_of_classes_is_a_class():
    assert read("0-1.6MPa", "1.6", "准确度等级") == ("0～1.6 MPa ±1.6 % FS", {scales.CLASS})
    assert read("0-300kg", "3", "准确度等级")[0] == ""
    assert read("0-150mm", "0.02", "准确度等级") == ("0～150 mm ±0.02 mm", {scales.NO_UNIT})


def test_an_error_that_grows_is_taken_at_the_end_of_the_range():
    assert read("0-5m", "±(0.3+0.2L)mm")[0] == "0～5 m ±0.0013 m"
    assert read("0-1250μm", "±(3%H+1)μm")[0] == "0～1250 μm ±38.5 μm"
    assert read("0-48h", "±0.5s/d")[0] == ""


def test_a_heading_gives_the_unit():
    assert read("0-150", "0.02", "量程(mm)") == ("0～150 mm ±0.02 mm", set())


@pytest.mark.parametrize(
    ("span", "accuracy", "assumed"),
    [
        ("0-200g", "d=0.01g", scales.INTERVAL),
        ("0-150mm", "U=0.02mm (k=2)", scales.UNCERTAINTY),
        ("0-1.6MPa", "1.6级", scales.CLASS),
        ("0-50kN/0.5级", "", scales.CLASS),
        ("0-100kg", "0.05", scales.NO_UNIT),
        ("0-5m", "MPE:±(0.3+0.2L)mm", scales.LARGEST),
    ],
)
def test_what_is_not_a_permitted_error_is_said_to_be_assumed(span, accuracy, assumed):
    assert read(span, accuracy)[1] == {assumed}


@pytest.mark.parametrize(
    ("span", "accuracy"),
    [
        ("0-1000V", "±0.5%"),
        ("0-200", "±1mm"),
        ("200-0kg", "±1kg"),
        ("0-200kg", "Ⅲ级"),
        ("0-5m", "2级"),
        ("0-5m", "2"),
        ("0-5m", "±(0.05%+1d)"),
        ("0-5m", "±1kg"),
        ("0-5m", "±1%+2mm"),
        ("0-5m", "0"),
        ("0-5m；0-9kg；0-1s", "1mm；1g"),
        ("≥0kg", "1%FS"),
    ],
)
def test_what_cannot_be_read_gives_no_scale(span, accuracy):
    assert read(span, accuracy)[0] == ""
