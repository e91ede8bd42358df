"""Call every tool with the official Python SDK, which checks each reply against its schema."""

import asyncio
import os
import sys
from typing import Any

from mcp.client.stdio import stdio_client

from mcp import Client, StdioServerParameters


async def call_all(name: str, server: Any) -> None:  # noqa: ANN401 (a URL or a transport)
    async with Client(server) as client:
        listed = (await client.list_tools()).tools
        tools = [tool for tool in listed if tool.annotations and tool.annotations.read_only_hint]
        assert len(tools) >= 8, tools
        molecules = {"smiles": ["caffeine", "C1CC"]}
        others: dict[str, dict[str, Any]] = {
            "list_catalogs": {},
            "get_cards": {"tool": "check_molecules", "arguments": molecules},
        }
        for tool in tools:
            arguments = others.get(tool.name, molecules)
            reply = await client.call_tool(tool.name, arguments)
            assert not reply.is_error and (reply.structured_content or not tool.output_schema)
            if tool.name.startswith("is_"):
                verdicts = [r["verdict"] for r in reply.structured_content["results"]]
                assert verdicts == ["yes", "invalid"], reply
    print(f"Python SDK, {name}: ok")


command, url = sys.argv[1:]
process = StdioServerParameters(command=command, args=["serve"], env=dict(os.environ))
asyncio.run(call_all("stdio", stdio_client(process)))
asyncio.run(call_all("HTTP", url))
