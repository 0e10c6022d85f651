import hashlib
import re
from urllib.parse import quote

from addyrt import prepare_console
from addyrt.dotnet import Encoding, Regex, XmlDocument


def main() -> None:
    orders = XmlDocument()
    orders.load_xml('<orders><order code="AB-12"/></orders>')
    for order in orders.select_nodes("//order"):
        code = order.get_attribute("code")
        if re.search("^[a-z]+-[0-9]+$", code, re.IGNORECASE):
            print(quote(code, safe=""))
        for part in Regex("(?<number>[0-9]+)").matches(code):
            print(part.groups["number"].value)
    digest = bytearray(
        hashlib.sha256(Encoding.UTF8.get_bytes(orders.outer_xml)).digest()
    )
    print(digest.hex().upper())


if __name__ == "__main__":
    prepare_console()
    main()
