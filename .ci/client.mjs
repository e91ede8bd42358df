// Calls every tool with the official TypeScript SDK, which checks each reply against its schema.
import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";

const [command, url] = process.argv.slice(2);
for (const transport of [
  new StdioClientTransport({ command, args: ["serve"], env: process.env }),
  new StreamableHTTPClientTransport(new URL(url)),
]) {
  const client = new Client({ name: "ci", version: "1" });
  await client.connect(transport);
  const { tools } = await client.listTools();
  assert.equal(tools.length, 7);
  for (const { name } of tools) {
    const input = name === "list_catalogs" ? {} : { smiles: ["caffeine", "C1CC"] };
    const reply = await client.callTool({ name, arguments: input });
    assert.ok(!reply.isError && reply.structuredContent, JSON.stringify(reply));
    if (name.startsWith("is_")) {
      assert.deepEqual(reply.structuredContent.results.map((r) => r.verdict), ["yes", "invalid"]);
    }
  }
  await client.close();
  console.log(`TypeScript SDK, ${transport.constructor.name}: ok`);
}
