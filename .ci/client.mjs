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
  const readOnly = tools.filter((tool) => tool.annotations.readOnlyHint && !tool._meta?.ui?.visibility);
  assert.ok(!tools.some((tool) => tool.name === "install_catalog"));
  assert.ok(readOnly.length >= 8);
  for (const { name, inputSchema, outputSchema } of readOnly) {
    // As a strict client does, this sends every argument.
    const names = Object.keys(inputSchema.properties);
    const input = Object.fromEntries(names.map((n) => [n, n === "smiles" ? ["caffeine", "C1CC"] : null]));
    const reply = await client.callTool({ name, arguments: input });
    assert.ok(!reply.isError && (reply.structuredContent || !outputSchema), JSON.stringify(reply));
    if (name === "draw_molecules") assert.equal(reply.content[1].mimeType, "image/png");
    if (name.startsWith("is_")) {
      assert.deepEqual(reply.structuredContent.results.map((r) => r.verdict), ["yes", "invalid"]);
    }
  }

  const huge = await client.callTool({ name: "is_patented", arguments: { smiles: Array(100).fill("<".repeat(30000)) } });
  assert.match(huge.content[0].text, /over the limit of 8 MiB/);

  const cancel = new AbortController();
  const slow = { name: "is_patented", arguments: { smiles: Array(1000).fill("C(C)(C)".repeat(500)) } };
  const onprogress = ({ total }) => cancel.abort(`progress of ${total}`);
  await assert.rejects(client.callTool(slow, undefined, { signal: cancel.signal, onprogress }), /progress of 1000/);

  await assert.rejects(client.readResource({ uri: "molsieve://catalogs/absent" }), { code: -32602 });
  await assert.rejects(client.getPrompt({ name: "recommend_molecules" }), { code: -32602 });
  await client.close();
  console.log(`TypeScript SDK, ${transport.constructor.name}: ok`);
}
