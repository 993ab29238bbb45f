"""Nothing crashes or hangs the interpreter. Each case has a process of its own."""

import subprocess
import sys

import pytest

PRELUDE = """
import mtoh, multiprocessing, os, signal, threading
s, factorial = mtoh.sequence("S606"), mtoh.sequence("n!")
"""
REFUSED = """
s[10**30]
s[-10**5000]
s[10**17]
s[0:10**15]
s[0:10**40:10**30]
(s * 0)[0:10**12]
factorial[0:10**12]
factorial[10**17]
s.terms(0, 10**12, mod=7)
(s ** 10**9)[5]
(s ** 10**5000)[5]
(s / 0)[3]
s.shift(-2 * 10**18).shift(-2 * 10**18)[0]
s.period(0)
s.bfile(to=10**17)
sum([factorial] * 2, factorial).starting_at(-1)
mtoh.sequence("(" * 10**5 + "n" + ")" * 10**5)
mtoh.sequence("n" + chr(0xd800))
mtoh.sequence("n" + chr(0))
mtoh.sequence("no-such-file.txt")
mtoh.prove("")
mtoh.guess([])
mtoh.guess([1, 2, 3], mod=0)
mtoh.guess([1, 2, 3], offset=10**30)
mtoh.converge(within=0)
mtoh.table(5, rows=10**18)
mtoh.table(17)
mtoh.plot("terms", s, to=10**18)
mtoh.solve("NNN", 10**18)
mtoh.solve("NNN", 50)[:]
mtoh.check()
"""


def run(program: str) -> str:
    done = subprocess.run(
        [sys.executable, "-c", PRELUDE + program], capture_output=True, text=True, timeout=120, check=False
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_bad_requests_are_errors() -> None:
    program = f"""
for line in {REFUSED.strip().splitlines()!r}:
    try:
        eval(line)
        print("answered:", line)
    except mtoh.Error as error:
        assert "mtoh failed" not in str(error) and " --max" not in str(error), line
"""
    assert run(program) == ""


@pytest.mark.parametrize(
    "call",
    [
        "s[3 * 10**8]",
        "mtoh.optimum('NNN', 17, method='search')",
        "mtoh.sequence('1/(1-x-x^199)').analyze(digits=10000)",
    ],
)
def test_ctrl_c_ends_a_call_while_other_threads_run(call: str) -> None:
    program = f"""
threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    {call}
except KeyboardInterrupt:
    print(s[100] > 0)
"""
    assert run(program) == "True\n"


def test_a_forked_child_computes() -> None:
    program = """
def far(sequence):
    return sequence[300_000] % 1009
expected = far(s)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map(far, [s, s]) == [expected] * 2)
"""
    assert run("import warnings; warnings.simplefilter('ignore')" + program) == "True\n"


def test_a_forked_child_writes_huge_terms_after_its_parent() -> None:
    program = """
huge = mtoh.sequence("a(n) = (10^300000 + 7)*a(n-1) + a(n-2); a(0) = 1; a(1) = 1")
expected = huge.bfile(to=6)
if os.fork() == 0:
    signal.alarm(100)
    print(huge.bfile(to=6) == expected, flush=True)
    os._exit(0)
os.wait()
"""
    assert run("import warnings; warnings.simplefilter('ignore')" + program) == "True\n"


def test_deep_sequences_on_a_small_stack() -> None:
    program = """
def work():
    deep = mtoh.sequence("(" * 40 + "gcd(n, 6)" + ")" * 40)
    for _ in range(30):
        deep = deep + 1
    print(deep[4])
threading.stack_size(1 << 17)
threading.Thread(target=work).start()
"""
    assert run(program) == "32\n"
