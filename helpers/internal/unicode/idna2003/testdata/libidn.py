"""Converts many names with GNU Libidn, in one process.

Each line of standard input is "OPERATION FLAGS NAME": A for ToASCII or U for
ToUnicode, Libidn's flags, and the name's UTF-8 in hexadecimal. Each line of
output is the result in hexadecimal, or "!" for a failure. The exit status is
77 if the library is absent.
"""

import ctypes
import ctypes.util
import sys

path = ctypes.util.find_library("idn")
if not path:
    sys.exit(77)
library = ctypes.CDLL(path)
operations = {"A": library.idna_to_ascii_8z, "U": library.idna_to_unicode_8z8z}
result = ctypes.c_char_p()
destination = ctypes.byref(result)
answers = []

for line in sys.stdin:
    operation, flags, name = line.split()
    if operations[operation](bytes.fromhex(name), destination, int(flags)):
        answers.append("!")
    else:
        answers.append(result.value.hex())
        library.idn_free(result)

print("\n".join(answers))
