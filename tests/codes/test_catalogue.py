import numpy as np
import pytest

from codes import InputError, catalogue, named_code, nr
from codes.structure.girth import girth


@pytest.mark.parametrize(
    ("name", "z", "n", "m", "k", "edges"),
    [
        ("wifi-648-r56", None, 648, 108, 540, 2376),
        ("wifi-1296-r12", None, 1296, 648, 648, 4644),
        ("wifi-1944-r56", None, 1944, 324, 1620, 6399),
        ("wimax-576-r12", None, 576, 288, 288, 1824),
        ("wimax-2304-r34b", None, 2304, 576, 1728, 8448),
        ("nr-bg1", 384, 26112, 17664, 8448, 316 * 384),
        ("nr-bg2", 52, 2704, 2184, 520, 10244),
        ("10gbase-t", None, 2048, 384, 1723, 12288),
        ("ccsds-c2", None, 8176, 1022, 7156, 32704),
        ("ccsds-128", None, 128, 64, 64, 512),
    ],
)
def test_sizes_of_the_standards(name, z, n, m, k, edges):
    code = named_code(name, z)
    assert (code.n, code.m, code.k, code.edges) == (n, m, k, edges)


def test_every_wifi_and_wimax_code_has_the_length_and_rate_of_its_name():
    names = [name for name in catalogue.names() if name.startswith("wi")]
    assert len(names) == 12 + 7 * 19
    for name in names:
        _, n, rate, *_ = name.split("-")
        assert (named_code(name).n, named_code(name).rate) == (int(n), pytest.approx(int(rate[1]) / int(rate[2])))


def test_letter_case_and_the_type_of_a_whole_number_change_nothing():
    assert named_code("WiFi-648-R12") == named_code("wifi-648-r12")
    assert named_code("NR-BG2", 8.0, np.int64(5)) == named_code("nr-bg2", 8, 5)


def test_wimax_shifts_are_scaled_or_wrapped():
    assert (0, 1, 94 * 24 // 96) in named_code("wimax-576-r12").circulants()
    assert (1, 4, 36 % 24) in named_code("wimax-576-r23a").circulants()
    assert (girth(named_code("wimax-576-r56")), girth(named_code("wimax-576-r56-alt"))) == (6, 4)


def test_5g_rates_count_the_punctured_bits():
    assert len(nr.LIFTING_SIZES) == 51
    assert named_code("nr-bg1", 7).punctured == tuple(range(14))
    assert (named_code("nr-bg1", 7).rate, named_code("nr-bg2", 15).rate) == pytest.approx((1 / 3, 1 / 5))
    high = named_code("nr-bg1", 16, base_rows=5)
    assert high.rate == 22 / 25
    np.testing.assert_array_equal(high.dense(), named_code("nr-bg1", 16).dense()[: 5 * 16, : 27 * 16])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("nr-bg1",), "needs a lifting size"), (("nr-bg1", 17), "no lifting size 17"), (("nr-bg2", 8, 43), "4 to 42"),
     (("wifi-648-r12", 54), "with z=27"), (("nr-bg2", 8, 0), "base_rows=0")],
)  # fmt: skip
def test_bad_sizes(arguments, message):
    with pytest.raises(InputError, match=message):
        named_code(*arguments)
