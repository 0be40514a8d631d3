"""As much of the winreg module as the installer uses, over a dictionary."""

from contextlib import nullcontext

OPTIONS = r"Software\Microsoft\Office\16.0\Excel\Options"


class Registry:
    HKEY_CURRENT_USER, HKEY_CLASSES_ROOT, HKEY_LOCAL_MACHINE = "HKCU", "HKCR", "HKLM"
    KEY_READ, KEY_SET_VALUE, KEY_WOW64_64KEY = 0x20019, 0x2, 0x100
    REG_SZ = 1

    def __init__(self):
        self.program = "Excel.Application.16"
        self.keys = {OPTIONS: {"FirstRun": 0}}
        self.machine_keys = {}  # None for a key that only an administrator may read
        self.read_only = False

    def QueryValue(self, root, path):
        assert (root, path) == ("HKCR", r"Excel.Application\CurVer")
        if self.program is None:
            raise FileNotFoundError(2, "The system cannot find the file specified")
        return self.program

    def OpenKey(self, root, path, reserved=0, access=KEY_READ):
        assert root == "HKCU" or not access & self.KEY_SET_VALUE, "any other root needs an administrator"
        keys = self.keys if root == "HKCU" else self.machine_keys
        if path not in keys:
            raise FileNotFoundError(2, "The system cannot find the file specified")
        if keys[path] is None or (access & self.KEY_SET_VALUE and self.read_only):
            raise PermissionError(13, "Access is denied")
        return nullcontext((keys[path], access))

    def CreateKeyEx(self, root, path, reserved, access):
        if self.read_only:
            raise PermissionError(13, "Access is denied")
        self.keys.setdefault(path, {})
        return self.OpenKey(root, path, reserved, access)

    def DeleteKey(self, root, path):
        self.OpenKey(root, path, 0, self.KEY_SET_VALUE)
        del self.keys[path]

    def QueryInfoKey(self, key):
        return 0, len(self._values(key, self.KEY_READ)), 0

    def EnumValue(self, key, index):
        return *list(self._values(key, self.KEY_READ).items())[index], self.REG_SZ

    def SetValueEx(self, key, name, reserved, kind, value):
        assert kind == self.REG_SZ
        self._values(key, self.KEY_SET_VALUE)[name] = value

    def DeleteValue(self, key, name):
        del self._values(key, self.KEY_SET_VALUE)[name]

    def _values(self, key, needed):
        values, access = key
        assert access & needed == needed
        return values
