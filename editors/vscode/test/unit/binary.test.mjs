import assert from "node:assert/strict";
import { test } from "node:test";
import { serverBinary } from "../../src/binary.ts";

const common = { isTrusted: true, isFile: () => true };
const windows = {
  ...common,
  platform: "win32",
  home: "C:\\Users\\a$&",
  extensionFolder: "C:\\x",
  workspaceFolder: "D:\\Plant A",
  searchPath: '.;;tools;\\tools;D:tools;"C:\\bin"',
};
const linux = { ...common, platform: "linux", home: "/home/a", extensionFolder: "/x", searchPath: ":.:bin:/usr/bin" };

for (const [machine, setting, expected] of [
  [windows, "", "C:\\x\\dist\\clextol.exe"],
  [{ ...windows, isFile: (file) => !file.includes("dist") }, " ", "C:\\bin\\clextol.exe"],
  [{ ...windows, isFile: () => false }, "clextol", undefined],
  [windows, "clextol", "C:\\bin\\clextol.exe"],
  [windows, '"C:\\Program Files\\clextol.exe"', "C:\\Program Files\\clextol.exe"],
  [windows, "\\\\host\\tools\\clextol.exe", "\\\\host\\tools\\clextol.exe"],
  [windows, "~/bin/clextol.exe", "C:\\Users\\a$&\\bin\\clextol.exe"],
  [windows, "${workspaceFolder}/tools/clextol.exe", "D:\\Plant A\\tools\\clextol.exe"],
  [windows, "tools\\clextol.exe", "D:\\Plant A\\tools\\clextol.exe"],
  [linux, "", "/x/dist/clextol"],
  [linux, "clextol-next", "/usr/bin/clextol-next"],
  [linux, "~/bin/clextol", "/home/a/bin/clextol"],
]) {
  test(`on ${machine.platform}, "${setting}" means ${expected}`, () => assert.equal(serverBinary(setting, machine), expected));
}

for (const [machine, setting, expected] of [
  [windows, "tools\\clextol.exe", "C:\\x\\dist\\clextol.exe"],
  [windows, "\\tools\\clextol.exe", "C:\\x\\dist\\clextol.exe"],
  [windows, "D:clextol.exe", "C:\\x\\dist\\clextol.exe"],
  [windows, "${workspaceFolder}/clextol.exe", "C:\\x\\dist\\clextol.exe"],
  [windows, "clextol.exe", "C:\\bin\\clextol.exe"],
  [windows, "E:\\clextol.exe", "E:\\clextol.exe"],
  [{ ...linux, workspaceFolder: "/plant" }, "../clextol", "/x/dist/clextol"],
  [{ ...linux, workspaceFolder: "/plant" }, "/${workspaceFolder}/clextol", "/x/dist/clextol"],
  [{ ...linux, workspaceFolder: "/plant" }, "~/clextol", "/home/a/clextol"],
]) {
  test(`in an untrusted folder on ${machine.platform}, "${setting}" means ${expected}`, () =>
    assert.equal(serverBinary(setting, { ...machine, isTrusted: false }), expected));
}
