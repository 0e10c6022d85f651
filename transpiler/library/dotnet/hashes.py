"""The hashes and HMACs of `System.Security.Cryptography`."""

from transpiler.library.dotnet.building import DotnetType
from transpiler.library.rows import Effect, Form
from transpiler.types.lattice import BLOB, COUNT, NULL

_NAMESPACE = "Security::Cryptography"
_ALGORITHMS = ("MD5", "SHA1", "SHA256", "SHA384", "SHA512")
_BLOCK = "data: Bytes, start: Int32, count: Int32"

HASH = DotnetType(
    f"{_NAMESPACE}::HashAlgorithm", Effect.OUTSIDE
)  # it may read a stream
HMAC = DotnetType(f"{_NAMESPACE}::HMAC", Effect.OUTSIDE)
TYPES = [HASH, HMAC]

for _name in _ALGORITHMS:
    _plain = DotnetType(f"{_NAMESPACE}::{_name}", Effect.OUTSIDE)
    _plain.static("Create", "", _plain.type, fallback=_plain.python, effect=Effect.NONE)
    _plain.static(
        "HashData",
        "data: Bytes | Stream",
        BLOB,
        Form(f"bytearray(hashlib.{_name.lower()}(data).digest())", BLOB),
    )
    _keyed = DotnetType(f"{_NAMESPACE}::HMAC{_name}", Effect.OUTSIDE)
    _keyed.new("key: Bytes = None")
    _keyed.static("HashData", "key: Bytes, data: Bytes | Stream", BLOB)
    HASH.inherited_by(_plain, _keyed)
    HMAC.inherited_by(_keyed)
    TYPES += _plain, _keyed
    for _suffix in ["CryptoServiceProvider"] + ["Managed"] * (_name != "MD5"):
        TYPES.append(DotnetType(f"{_NAMESPACE}::{_name}{_suffix}", python=_name))
        TYPES[-1].new("", result=_plain.type)

HASH.method("ComputeHash", f"data: Bytes | Stream; {_BLOCK}", BLOB)
HASH.method("TransformBlock", f"{_BLOCK}, output: Bytes, at: Int32", COUNT)
HASH.method("TransformFinalBlock", _BLOCK, BLOB)
HASH.method("Initialize Clear", "", NULL)
HASH.property("Hash", BLOB | NULL)
HASH.property("HashSize", COUNT)
HMAC.property("Key", BLOB)
