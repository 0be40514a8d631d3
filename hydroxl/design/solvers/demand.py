"""A line at a stated flow, with its pumps at whatever speed gives that flow."""

from hydroxl.cases.given import Given
from hydroxl.cases.lazy import lazy
from hydroxl.design.roots import Surplus, stable_root
from hydroxl.lines.flowing import Flowing
from hydroxl.lines.kinds import flowing
from hydroxl.lines.solved import SolvedLine
from hydroxl.physics.arrays import ONE, Real, anywhere, maximum


class Demand(SolvedLine):
    @lazy
    def speeds(self) -> list[Real]:
        return self.pumping.speeds(self.required_speed if self.pumping.has_curve else None)

    @property
    def top_speeds(self) -> list[Real]:
        """A pump that is throttled to this flow, not slowed, meets a block at its own speed."""
        return list(map(maximum, self.speeds, self.pumping.speeds()))

    @lazy
    def by_the_model(self) -> Flowing:
        """A settling model has no finite loss at a flow of 0, where a system curve starts."""
        return flowing(self.built, self.flow, is_trial=False)

    @lazy
    def flowing(self) -> Flowing:
        is_stopped = anywhere(self.flow == 0) and not self.slurry.carrier.is_gas
        return self.by_the_model.settled() if is_stopped else self.by_the_model

    @lazy
    def gradient(self) -> Real:
        return self.finite_if_moving(self.by_the_model.gradient)

    def head_lacking(self, speed: Real) -> Real:
        return -self.flowing.surplus(self.pumping.heads_for(self.flowing, self.pumping.speeds(speed)))

    @lazy
    def speed_found(self) -> Real:
        """NaN, with no reason given, where no speed gives the flow."""
        self.pumping.kind.require(self.pumping.kind.follows_curve)
        return stable_root(self.given, self.head_lacking, _head_lacking_of, ONE)

    @lazy
    def required_speed(self) -> Real:
        return self.given.explain(
            self.flowing.if_drawn_in(self.speed_found),
            "no pump speed gives this flow; the line may run faster by gravity alone",
        )

    @property
    def speed_ratio(self) -> Real:
        return self.required_speed


def _head_lacking_of(given: Given) -> Surplus:
    return Demand(given).head_lacking
