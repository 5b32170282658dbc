import pytest
from rich.cells import cell_len

from ifcslab.i18n import speaking
from ifcslab.reports.terminal.calculation import show_calculation
from ifcslab.reports.terminal.page import encodable
from ifcslab.reports.terminal.summary import show_summary
from ifcslab.reports.wording import figure, ratio
from tests.reports.made_up import HOSTILE, check, element, flowed, left_out, results, shown


def summary(*elements, encoding="utf-8", **fields):
    return shown(show_summary, results(*elements, **fields), "model.ifc", encoding=encoding)


@pytest.mark.parametrize(
    ("elements", "verdict"),
    [
        ([element(1)], "PASS"),
        ([element(1), element(2, ratio=1.2), left_out(3, "V3", "NOT_VERIFIED", "Timber.")], "FAIL"),
        ([element(1), left_out(3, "V3", "NOT_VERIFIED", "Timber.")], "NOT_VERIFIED"),
        ([left_out(3, "V3", "SKIPPED", "A finish.")], "NOT_VERIFIED"),
        ([], "NOT_VERIFIED"),
    ],
)
def test_the_verdict_follows_the_name_of_the_model(elements, verdict):
    assert summary(*elements).splitlines()[1].split()[0] == verdict


def test_counts_are_by_kind_and_status():
    text = flowed(summary(element(1), element(2), element(3, ratio=2), left_out(4, "L", "SKIPPED", "-", kind="slab")))
    assert "PASS FAIL NOT_VERIFIED SKIPPED Slabs 0 0 0 1 Beams 2 1 0 0 Columns 0 0 0 0" in text


def test_a_hundred_like_failures_do_not_hide_another_kind():
    narrow = [element(n, f"A very long family name, {'x' * 90}:{n}", 1.2 + n / 1000, "beam.width") for n in range(100)]
    floating = [left_out(200 + n, f"F{n}", "NOT_VERIFIED", f"It ends {n}.5 mm short.") for n in range(50)]
    text = summary(*narrow, element(100, "V7", 1.1, "beam.shear"), *floating)
    assert len(text.splitlines()) <= 24
    assert max(map(cell_len, text.splitlines())) <= 80
    assert text.index(f"{99:022}") < text.index("99 beams") < text.index("Too much beam.shear.")
    assert "50 beams: It ends" in text
    assert "#98, #97" in text


def test_failures_beyond_the_screen_are_counted():
    assert "For other reasons, 4 beams" in summary(*(element(n, ratio=2, governing=f"beam.{n}") for n in range(10)))


def test_the_summary_says_what_the_verdict_rests_on():
    text = summary(
        element(1),
        assumptions=[{"key": "fck_mpa", "value": 25, "message": "Concrete C25", "count": 12}],
        warnings=[{"code": "gap_closed", "message": f"Gap {n} was closed."} for n in range(5)],
        not_checked=["Fire.", "Foundations"],
        equilibrium={"permanent": {"applied_kn": 812.44, "reactions_kn": 812.36}},
    )
    for fact in ("Concrete C25 (12)", "Gap 0 was closed. (4 more", "Fire; Foundations.", "permanent 812.4 / 812.4"):
        assert fact in flowed(text)


def test_names_stay_text():
    failing = element(1, HOSTILE, 2, reason=f"Under {HOSTILE}", storey="\x07Top\nfloor")
    for text in (summary(failing), shown(show_calculation, failing)):
        assert r"Under [red]<script>\x1b[2J\x00$x^$&" in text
        assert text.replace("\n", "").isprintable()


def test_wide_characters_wrap_within_the_screen():
    text = summary(element(1, "梁" * 60, 2, reason="壁" * 70))
    assert max(map(cell_len, text.splitlines())) <= 80
    assert text.count("壁") == 70


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("utf-8", "Térreo γn ≤ 2×3 m² 梁"),
        ("cp1252", "Térreo gamman <= 2×3 m² ?"),
        ("ascii", "Terreo gamman <= 2x3 m^2 ?"),
    ],
)
def test_symbols_are_spelt_out_where_the_console_lacks_them(encoding, expected):
    reason = "Térreo γn ≤ 2×3 m² 梁"
    assert encodable(reason, encoding) == expected
    assert expected in summary(element(1, ratio=2, reason=reason), encoding=encoding)


def test_figures_keep_four_digits_and_a_failure_never_reads_as_one():
    assert [figure(value) for value in (0, 0.0012, 2.5, 70.126, 100, 123456.7)] == [
        *("0", "0.0012", "2.5", "70.13", "100", "123457")
    ]
    assert [ratio(value) for value in (0.999, 1, 1.0004, 1.234)] == ["1.00", "1.00", "1.0004", "1.23"]
    with speaking("pt-BR"):
        assert (figure(2.5, "kN"), figure(20), ratio(0.5)) == ("2,5 kN", "20", "0,50")


def test_a_calculation_shows_its_working_with_the_governing_check_first():
    steps = [
        {"symbol": "d", "result": 0.45, "unit": "m", "note": "to the centroid"},
        {"symbol": "Md", "formula": "γf Mk", "values": "1.4 × 20", "result": 28, "unit": "kN·m"},
    ]
    beam = element(
        1,
        ratio=0.7,
        checks=[check("beam.width", 1.0), check(ratio=0.7, steps=steps, note="A T section.", unconfirmed=["18.3.2.2"])],
        geometry={
            "section_m": (0.2, 0.5),
            "spans": [{"clear_m": 5.8, "effective_m": 6, "cantilever": False, "supports": ["P1", "P2"]}],
        },
        inputs={
            "fck_mpa": {"value": 30, "source": "model", "origin": "NBR_Input"},
            "exposure_class": {"value": "II", "source": "default"},
        },
        forces={"shear_kn": 70.1},
        steel={"bottom_required_cm2": 3.2, "bars": ["span 1: 3 Ø12.5"]},
        quantities={"solid_m3": 0.58},
    )
    text = flowed(shown(show_calculation, beam))
    facts = [
        *("PASS Utilisation 0.70", "20×50 cm", "clear 5.80 m, effective 6.00 m, on P1, P2"),
        *("fck_mpa 30 model NBR_Input", "exposure_class II ASSUMED", "Shear 70.1 kN", "3.2 cm²", "3 Ø12.5", "0.58 m³"),
        *("NBR 6118:2023 17.2; span 1", "Demand 28 kN·m, limit 40 kN·m, ratio 0.70", "A T section.", "18.3.2.2"),
        *("d = 0.45 m (to the centroid)", "Md = γf Mk = 1.4 × 20 = 28 kN·m", "ratio 1.00"),
    ]
    positions = [text.index(fact) for fact in facts]
    assert positions == sorted(positions)


def test_slab_forces_are_per_metre():
    assert "12 kN·m/m" in flowed(shown(show_calculation, element(1, kind="slab", forces={"sagging_knm": 12})))


def test_a_passing_screen_shows_the_reserve_of_sections_and_not_the_ratios_of_chosen_bars():
    checks = [check("beam.flexure", 0.99), check("beam.shear.strut", 0.4)]
    text = flowed(summary(element(1, ratio=0.99, checks=checks), element(2, "V2", 0.6, "beam.deflection")))
    assert "0.60 V2" in text
    assert "0.99" not in text


def test_a_minimum_reads_as_required_and_provided():
    assert "Required 48 kN·m, provided 40" in shown(show_calculation, element(1, ratio=1.2, governing="beam.width"))
