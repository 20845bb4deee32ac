"""Text as comparisons see it."""

import re
import unicodedata
import warnings
from functools import lru_cache, partial

nfc = partial(unicodedata.normalize, "NFC")


@lru_cache(maxsize=512)
def compiled(pattern: str) -> re.Pattern[str]:
    """Raises only `re.error`, and prints no warning."""
    with warnings.catch_warnings(action="ignore"):
        try:
            return re.compile(pattern)
        except (OverflowError, RecursionError, ValueError) as error:
            raise re.error("it nests too deeply" if isinstance(error, RecursionError) else str(error)) from None
