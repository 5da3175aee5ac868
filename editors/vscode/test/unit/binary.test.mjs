import assert from "node:assert/strict";
import { test } from "node:test";
import { serverBinary } from "../../src/binary.ts";

const exists = () => true;
const windows = { platform: "win32", home: "C:\\Users\\a$&", extensionFolder: "C:\\x", workspaceFolder: "D:\\Plant A", exists };
const linux = { platform: "linux", home: "/home/a", extensionFolder: "/x", workspaceFolder: undefined, exists };

for (const [machine, setting, expected] of [
  [windows, "", "C:\\x\\dist\\clextol.exe"],
  [{ ...windows, exists: () => false }, " ", "clextol.exe"],
  [windows, '"C:\\Program Files\\clextol.exe"', "C:\\Program Files\\clextol.exe"],
  [windows, "\\\\host\\tools\\clextol.exe", "\\\\host\\tools\\clextol.exe"],
  [windows, "~/bin/clextol.exe", "C:\\Users\\a$&\\bin\\clextol.exe"],
  [windows, "${workspaceFolder}/tools/clextol.exe", "D:\\Plant A\\tools\\clextol.exe"],
  [windows, "tools\\clextol.exe", "D:\\Plant A\\tools\\clextol.exe"],
  [linux, "", "/x/dist/clextol"],
  [linux, "clextol-next", "clextol-next"],
  [linux, "~/bin/clextol", "/home/a/bin/clextol"],
]) {
  test(`on ${machine.platform}, "${setting}" means ${expected}`, () => assert.equal(serverBinary(setting, machine), expected));
}
