"""The outputs that say which methods gave a result."""

from hydroxl.cases.given import Given
from hydroxl.cases.quantity import Quantity
from hydroxl.lines.line import Line
from hydroxl.models import model_name
from hydroxl.physics.arrays import Real, Text

# Every function of a pipe or a line gives these when they are asked for by name.
METHOD_OUTPUTS: tuple[Quantity, ...] = ()


class MethodResults:
    given: Given

    @property
    def line(self) -> Line:
        raise NotImplementedError

    @property
    def flow(self) -> Real:
        raise NotImplementedError

    @property
    def named_model(self) -> str:
        return model_name(self.given)

    @property
    def model(self) -> Text:
        return self.named_model
