// A chat host for browser.mjs, built on the MCP Apps SDK's own bridge.
import { AppBridge, PostMessageTransport } from "@modelcontextprotocol/ext-apps/app-bridge";

// The policy that hosts give an App by default.
const policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

window.mount = async (html, theme, toolArguments, result) => {
  document.documentElement.style.colorScheme = theme;
  document.body.style = `margin: 0; background: ${theme === "dark" ? "#262624" : "#faf9f5"}`;
  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.sandbox = "allow-scripts";
  frame.style = "display: block; width: 100%; border: 0";
  const capabilities = { serverTools: {}, openLinks: {} };
  const bridge = new AppBridge(null, { name: "test", version: "1" }, capabilities, { hostContext: { theme } });
  Object.assign(window, { bridge, opened: [] });
  bridge.oncalltool = (params) => window.callTool(params);
  bridge.onopenlink = async ({ url }) => window.opened.push(url) && {};
  bridge.onsizechange = ({ height }) => { frame.style.height = `${height}px`; };
  bridge.oninitialized = async () => {
    await bridge.sendToolInput({ arguments: toolArguments });
    await bridge.sendToolResult(result);
  };
  await bridge.connect(new PostMessageTransport(frame.contentWindow, frame.contentWindow));
  frame.srcdoc = html.replace("<head>", `<head><meta http-equiv="Content-Security-Policy" content="${policy}">`);
};
