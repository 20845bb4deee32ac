"""Tag and label knowledge as data. `docs/rules.md` describes each table."""
