"""The model's refusal of an edit that would leave it unsound."""

from ..diagnostics import UsageError


class ModelError(UsageError, ValueError):
    """Callers may catch it as either."""
