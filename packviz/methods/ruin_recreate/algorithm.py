"""Ruin and recreate as an algorithm: its pseudocode, its parameters and its kernels."""

from collections.abc import Iterator, Mapping

from packviz.methods.rests.algorithm import RestGatherer
from packviz.methods.ruin_recreate.defects import too_many_defects
from packviz.methods.ruin_recreate.kernels import KERNELS
from packviz.methods.ruin_recreate.problem_setup import RuinSetup
from packviz.methods.ruin_recreate.proving import ExactMethod
from packviz.methods.ruin_recreate.search import RuinRecreateRun
from packviz.methods.ruin_recreate.tables import RuinParameters, widened
from packviz.methods.simple_packings.heuristics import heuristics_for, kernels_of
from packviz.packing.algorithm import PackingAlgorithm, PackingJob
from packviz.packing.instance import Instance
from packviz.packing.restrictions import Restriction
from packviz.solver.compiled import Kernel
from packviz.solver.compiling.preparation import LARGEST_UNCOMPILED
from packviz.solver.family import Family
from packviz.solver.parameters import Parameter
from packviz.solver.settings import Value
from packviz.solver.step import Line, Plot, Script, Step

PSEUDOCODE = (
    Line("start", 0, "best = largest first, each where it fits best"),
    Line("close", 0, "take away the emptiest bin; its items wait"),
    Line("", 0, "repeat:"),
    Line("ruin", 1, "ruin: tear items out of a few bins"),
    Line("recreate", 1, "recreate: put items back, heavy ones first"),
    Line("", 1, "cost = pool's weight − reward for full bins"),
    Line("keep", 1, "lower, or as little higher as luck allows: keep"),
    Line("drop", 1, "else drop it, and put all back"),
    Line("best", 1, "pool empty: a new best; take away a bin"),
    Line("", 1, "items that wait long grow heavier"),
    Line("simple", 1, "once: try grids and the quick heuristics too"),
    Line("side", 1, "stuck, with copies: try them all turned alike"),
    Line("prove", 1, "long stuck: {} gets a turn"),
    Line("last", 0, "pick the best with the emptiest last bin"),
    Line("done", 0, "done, soon after the bound or when time is up"),
)
PLOTS = (Plot("pool", "pool (%)"), Plot("waiting", "items in it →", whole_numbers=True))
PROVE = Parameter(
    key="prove",
    label="Try to prove it optimal",
    default=True,
    help="When the search has long been stuck, a method that can prove a bound shares the time.",
)


class RuinRecreate(RestGatherer):
    """Ruin and recreate, whose loop is in `search.py`. A problem adds its bounds."""

    name = "ruin-recreate"
    title = "Ruin and recreate"
    summary = "Our strongest: with one bin fewer, it tears items out and repacks until all fit."
    source = "PackViz itself: our own variant of a well-known idea"
    rank = -10
    family = Family.SEARCH
    searches = True
    holds_pins = True
    holds = frozenset({Restriction.STAGES, Restriction.DEFECTS})
    exact: ExactMethod | None = None
    """The method that gets turns to prove the best optimal, if the problem has one."""
    quickest: PackingAlgorithm | None = None
    """A good heuristic that stays quick on the largest instances."""
    tuned = RuinParameters()
    """The defaults of the parameters, and the fixed rules for most instances."""
    crowded = RuinParameters(touch=12.0, corners=True, clear_free=0.35)
    """The fixed rules for bins with many pieces. The user's parameters replace the rest."""

    def own_refusal(self, instance: Instance) -> str | None:
        return too_many_defects(instance) or super().own_refusal(instance)

    def parameters(self) -> tuple[Parameter, ...]:
        parameters = (
            Parameter(
                key="most_ruined",
                label="Most bins in a ruin",
                default=self.tuned.most_ruined,
                help="An iteration draws from one to so many bins, leaning to the emptier ones.",
                span=(1, 50),
            ),
            Parameter(
                key="noise",
                label="Noise in the order",
                default=self.tuned.noise,
                help="For sorting, each weight is changed at random by up to this share.",
                span=(0, 1),
            ),
            Parameter(
                key="blink",
                label="Chance to skip a space",
                default=self.tuned.blink,
                help="The chance that a better space is passed over, which varies the result.",
                span=(0, 0.9),
            ),
            Parameter(
                key="temperature",
                label="Temperature (T)",
                short_label="Temperature",
                default=self.tuned.temperature,
                help=(
                    "More is more luck: a rise in cost by d bins is kept with the chance"
                    " exp(−d / T)."
                ),
                span=(0, 10),
            ),
            Parameter(
                key="growth",
                label="Weight gain in the pool",
                default=self.tuned.growth,
                help=(
                    "Every 100 iterations, a waiting item's weight grows by this share of its size."
                ),
                span=(0, 10),
            ),
            Parameter(
                key="fullness",
                label="Reward for full bins",
                default=self.tuned.fullness,
                help="The cost is the pool's weight, less this times the sum of the squared loads.",
                span=(0, 10),
            ),
            Parameter(
                key="empty_last",
                label="Empty the last bin",
                default=True,
                help=(
                    "Of the packings with the fewest bins, look for one with a bin as"
                    " empty as can be. On rods and sheets, gather the waste in one rest."
                ),
            ),
        )
        return (*parameters, PROVE) if self.exact else parameters

    def script(self, instance: Instance) -> Script:
        title = self.exact.title if self.exact else ""
        applies = {
            "prove": self.exact is not None and not instance.has_defects,
            "simple": not instance.has_defects,
            "side": instance.rotates,
        }
        kept = (line for line in PSEUDOCODE if applies.get(line.key, True))
        lines = tuple(line._replace(text=line.text.format(title)) for line in kept)
        return Script(self.title, lines, PLOTS, self.about)

    def kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        kernels = [KERNELS[len(widened(instance.bin_size))]]
        if self.quickest and len(instance.pieces) > LARGEST_UNCOMPILED:
            kernels += kernels_of([self.quickest], instance)
        return kernels

    def optional_kernels(self, instance: Instance, values: Mapping[str, Value]) -> list[Kernel]:
        proving = self.exact.kernels if self.exact and values["prove"] else ()
        return [*proving, *kernels_of(heuristics_for(instance), instance)]

    @property
    def setup(self) -> RuinSetup:
        return RuinSetup(
            tuned=self.tuned, crowded=self.crowded, exact=self.exact, quickest=self.quickest
        )

    def steps(self, job: PackingJob) -> Iterator[Step]:
        return RuinRecreateRun(job, self.setup).steps()
