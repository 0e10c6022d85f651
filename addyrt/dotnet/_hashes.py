"""The hashes and HMACs of `System.Security.Cryptography`, from `hashlib`."""

from __future__ import annotations

import hashlib
import hmac
import os
from typing import Any, ClassVar

from addyrt._errors import ARGUMENT, ScriptError
from addyrt._kinds import KINDS
from addyrt.dotnet._arguments import as_bytes, as_span
from addyrt.dotnet._resource import Resource, setting

__all__ = [
    "HMAC",
    "HMACMD5",
    "HMACSHA1",
    "HMACSHA256",
    "HMACSHA384",
    "HMACSHA512",
    "HashAlgorithm",
    "MD5",
    "SHA1",
    "SHA256",
    "SHA384",
    "SHA512",
]

_NAMESPACE = "System.Security.Cryptography"
_BLOCK = 1 << 16


class HashAlgorithm(Resource, name=f"{_NAMESPACE}.HashAlgorithm"):
    """Hashes a blob, the rest of a stream, or one block after another."""

    _algorithm: ClassVar[str]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__(f"{_NAMESPACE}.{cls.__name__}")
        cls._algorithm = cls.__name__.removeprefix("HMAC").lower()

    def __init__(self) -> None:
        self._state: Any = None
        self._hash: bytes | None = None

    @classmethod
    def hash_data(cls, *args: Any) -> bytearray:
        """The hash of a blob or a stream. An HMAC takes its key first."""
        return cls(*args[:-1]).compute_hash(args[-1])

    def _start(self) -> Any:
        return hashlib.new(self._algorithm)

    def _update(self, data: bytes | bytearray) -> None:
        self._state = self._state or self._start()
        self._state.update(data)

    @property
    def hash_size(self) -> int:
        """The length of a hash, in bits."""
        return int(self._start().digest_size) * 8

    @property
    def hash(self) -> bytearray | None:
        """The last hash that it computed."""
        if self._state:
            message = "the final block has not been hashed yet"
            raise ScriptError(message, "CryptographicUnexpectedOperationException")
        return None if self._hash is None else bytearray(self._hash)

    def compute_hash(self, data: Any, start: Any = 0, count: Any = None) -> bytearray:
        """The hash of a blob, of a part of one, or of the rest of a stream."""
        if KINDS[type(data)] == "resource":
            while block := data._take(_BLOCK):
                self._update(block)
            data = bytearray()
        self.transform_final_block(data, start, count)
        return bytearray(self._hash or b"")

    def _block(self, data: Any, start: Any, count: Any) -> bytearray:
        blob = as_bytes(data)
        size = len(blob) if count is None else count
        self._update(block := blob[as_span(start, size, len(blob), ARGUMENT)])
        return block

    def transform_block(
        self, data: Any, start: Any, count: Any, output: Any = None, at: Any = 0
    ) -> int:
        """Take in one more block, copy it to `output`, and give its length."""
        block = self._block(data, start, count)
        if output is not None:
            as_bytes(output)[as_span(at, len(block), len(output), ARGUMENT)] = block
        return len(block)

    def transform_final_block(self, data: Any, start: Any, count: Any) -> bytearray:
        """Take in the last block and give it back. The result is then in `hash`."""
        block = self._block(data, start, count)
        self._hash, self._state = self._state.digest(), None
        return block

    def initialize(self) -> None:
        """Forget the blocks so far."""
        self._state = None

    clear = initialize


class HMAC(HashAlgorithm):
    """A hash with a secret key, which is random unless it is given."""

    def __init__(self, key: Any = None) -> None:
        super().__init__()
        self.key = bytearray(os.urandom(64)) if key is None else key

    key = setting("key", lambda key: as_bytes(key).copy(), "The secret key.")

    def _start(self) -> Any:
        return hmac.new(self.key, digestmod=self._algorithm)


class MD5(HashAlgorithm):
    """The MD5 hash."""


class SHA1(HashAlgorithm):
    """The SHA-1 hash."""


class SHA256(HashAlgorithm):
    """The SHA-256 hash."""


class SHA384(HashAlgorithm):
    """The SHA-384 hash."""


class SHA512(HashAlgorithm):
    """The SHA-512 hash."""


class HMACMD5(HMAC):
    """An HMAC with MD5."""


class HMACSHA1(HMAC):
    """An HMAC with SHA-1."""


class HMACSHA256(HMAC):
    """An HMAC with SHA-256."""


class HMACSHA384(HMAC):
    """An HMAC with SHA-384."""


class HMACSHA512(HMAC):
    """An HMAC with SHA-512."""
