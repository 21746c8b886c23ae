import pytest

from codes import textfile
from dse import Design, InputError

TEXT = "code: tanner-155\ndecoder: pgdbf  # café\ncrossover: 1e-2\n"
CLEAN = Design(code="tanner-155", decoder="pgdbf", crossover=0.01)
BOMB = "a: &a [x, x, x, x, x, x, x, x]\n" + "".join(
    f"{new}: &{new} [{', '.join(['*' + old] * 8)}]\n" for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        TEXT.replace("\n", "\r\n").encode(),
        f"```yaml\n{TEXT}```".replace("1e-2", "\n\t\N{FULLWIDTH DIGIT ONE}e-2").encode(),
        TEXT.replace(": ", ":\t").replace("\n", "\t\n\n").encode(),
        f"---\n{TEXT.upper()}...\n".encode(),
        b'{"code": "tanner-155", "decoder": "pgdbf", "crossover": 0.01}',
    ],
)
def test_files_read_alike_however_they_were_saved(content, tmp_path):
    (tmp_path / "mine.yaml").write_bytes(content)
    assert Design(tmp_path / "mine.yaml") == CLEAN


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT + "Crossover: 0.02", "line 4: crossover is given twice"),
        (TEXT + "p0: 1.3", "line 4: p0=1.3 is not allowed"),
        (TEXT + "allocation: even", "line 4: allocation means nothing"),
        (TEXT + "p0: [0.5", "not valid YAML"),
        (TEXT + "p0: !!python/object/apply:os.getcwd []", "line 4: the tag"),
        (TEXT + "format: 2", "needs a newer ldpc-dse"),
        (TEXT + "---\np0: 0.5", "second YAML document"),
        (TEXT + "p0: &a [*a]", "limit of 12 levels"),
        ("p0: " + "[" * 5000, "limit of 12 levels"),
        (BOMB, "limit of 50,000 values"),
        ("#" * 2**21, "limit of 1 MiB"),
        ("# nothing", "is empty"),
        ("- gdbf", "must be a mapping"),
    ],
    ids=lambda value: value[-20:],
)
def test_bad_files(text, message, tmp_path):
    (tmp_path / "mine.yaml").write_text(text, "utf-8")
    with pytest.raises(InputError, match=rf"mine\.yaml.*{message}"):
        Design(tmp_path / "mine.yaml")


def test_anchors_and_merges(tmp_path):
    (tmp_path / "mine.yaml").write_text(
        "about: [&a {p0: 0.1}, &a {Code: tanner-155, P0: 0.5, decoder: gdbf}, &b {crossover: 0.01, p0: 0.9}]\n"
        "<<: [*a, *b]\ndecoder: pgdbf\n"
    )
    assert Design(tmp_path / "mine.yaml") == Design(CLEAN, p0=0.5)


def test_merges_may_be_nested_quoted_or_empty(tmp_path):
    (tmp_path / "mine.yaml").write_text(
        'about: [&a {code: tanner-155, <<: }, &b {"<<": *a, crossover: 0.01}]\n<<: *b\ndecoder: pgdbf'
    )
    assert Design(tmp_path / "mine.yaml") == CLEAN


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text", ["# µm²\n1,0,1,1\n0,1,1,0\n", "\N{EN DASH}1 \N{EN DASH}1 12 \N{EN DASH}1\n" * 4, "ebn0: \N{MINUS SIGN}1\n"]
)
def test_text_that_looks_nothing_like_prose_is_decoded_right(text, encoding):
    text = text.encode(encoding, "ignore").decode(encoding)
    assert textfile.decode(text.encode(encoding)) == text
