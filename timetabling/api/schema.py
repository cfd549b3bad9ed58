"""Adds to the OpenAPI schema the refusals that any operation may give."""

from typing import Any

REFUSALS = {
    "400": "Bad input. `detail` or the name of a field gives the cause.",
    "401": "No token, or one that does not work.",
    "403": "Not for this account.",
    "404": "No such thing, or no such page of it.",
    "409": "Somebody else changed it meanwhile.",
    "429": "Too many requests. `Retry-After` gives the seconds to wait.",
}


def add_refusals(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    content = {"application/json": {"schema": {"type": "object"}}}
    result["components"]["responses"] = {
        f"Refusal{code}": {"description": text, "content": content}
        for code, text in REFUSALS.items()
    }
    for operations in result["paths"].values():
        for method, operation in operations.items():
            for code in REFUSALS:
                if code != "409" or method == "post":
                    operation["responses"][code] = {"$ref": f"#/components/responses/Refusal{code}"}
    return result
