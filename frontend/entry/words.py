def words() -> dict[str, str]:
    return {}
