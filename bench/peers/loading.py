"""What the two peers share: the channels of the ted-go preset, and the way they write."""

from typing import Any, Iterable

from pymongo import MongoClient

CHANNELS: dict[str, list[str]] = {
    "science": ["science"],
    "politics": ["politics"],
    "technology": ["technology"],
    "entertainment": ["entertainment"],
    "education": ["education"],
    "arte_design": ["art", "design"],
    "sports_health": ["sports", "health"],
    "economics_business": ["economics", "business"],
}
CHANNEL_TAGS: list[tuple[str, str]] = [(channel, tag) for channel, tags in CHANNELS.items() for tag in tags]


def insert(uri: str, database: str, collection: str, rows: Iterable[dict[str, Any]]) -> None:
    """Unordered and in no transaction, which is pymongo's fastest way."""
    documents = [{name: value for name, value in row.items() if value is not None} for row in rows]
    if documents:
        with MongoClient(uri) as client:
            client[database][collection].insert_many(documents, ordered=False)


def index(uri: str, database: str) -> None:
    """After the load, when it is cheapest."""
    with MongoClient(uri) as client:
        indexes = [{"key": {field: 1}, "name": f"{field}_1"} for field in ("slug", "tags")]
        client[database].command("createIndexes", "tedx_data", indexes=indexes)
