"""``fishburn convert``."""

from itertools import chain

from fishburn.cli import options
from fishburn.cli.objects import Printer, each_answer
from fishburn.cli.streams import emit


def convert(
    words: options.Object = None,
    to: options.To = None,
    source: options.From = None,
    format: options.ObjectFormat = "text",
    by: options.By = None,
    skip_invalid: options.SkipInvalid = False,
    force: options.Force = False,
    output: options.Output = None,
) -> None:
    """Convert objects to another kind or notation.

    Without OBJECT, each line of standard input is one.

    \b
    Examples:
      fishburn convert 0110201 --to permutation
      fishburn convert 'a<b<c, a<d' --to matrix --format latex
      fishburn list 4 | fishburn convert --to matching
    """
    printer = Printer(to, format, options.statistic_names(by), force)
    emit(chain([printer.header()], each_answer(words, source, skip_invalid, printer.line)), output)
