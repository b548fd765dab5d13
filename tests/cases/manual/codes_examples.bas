' CRC check values from the catalogue, and the AES vectors of NIST SP 800-38A.
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Function Raw$(digits$)
  Local i
  For i = 1 To Len(digits$) Step 2 : Raw$ = Raw$ + Chr$(Val("&H" + Mid$(digits$, i, 2))) : Next
End Function
Sub Show s$
  Local i
  For i = 1 To Len(s$) : Print Hex$(Byte(s$, i), 2); : Next : Print
End Sub
Dim digits(9) = (49, 50, 51, 52, 53, 54, 55, 56, 57, 256)
Print Hex$(Math(CRC16 digits(), 9,, &HFFFF)); " "; Hex$(Math(CRC8 digits(), 9)); " ";
Print Hex$(Math(CRC12 digits(), 9, &H80F)); " "; Hex$(Math(CRC12 digits(), 9, &H80F, 0, 0, 0, 1))
On Error Skip : n = Math(CRC8 digits())
Failed
On Error Skip : n = Math(CRC8 digits(), 11)
Failed

key$ = Raw$("2B7E151628AED2A6ABF7158809CF4F3C")
plain$ = Raw$("6BC1BEE22E409F96E93D7E117393172AAE2D8A571E03AC9C9EB76FAC45AF8E51")
Dim iv%(15), code(47), l%(12)
For i = 0 To 15 : iv%(i) = i : Next
Math AES128 Encrypt CBC key$, plain$, s$, iv%() : Show Mid$(s$, 17)
Math AES128 Decrypt CBC key$, s$, s$ : Print s$ = plain$
Math AES128 Encrypt CTR key$, plain$, s$, Raw$("F0F1F2F3F4F5F6F7F8F9FAFBFCFDFEFF") : Show Mid$(s$, 17)
Math AES128 Encrypt CTR key$, plain$, code() : Math AES128 Decrypt CTR key$, code(), s$ : Print s$ = plain$
Math AES128 Encrypt CBC key$, plain$, s$ : Math AES128 Encrypt CBC key$, plain$, t$ : Print s$ = t$
LongString Append l%(), plain$
LongString AES128 Encrypt ECB key$, l%(), l%() : Show LGetStr$(l%(), 1, 16)
LongString AES128 Decrypt ECB key$, l%(), l%()
LongString AES128 Encrypt CBC iv%(), l%(), l%() : LongString Base64 Encode l%(), l%() : Print LLen(l%());
LongString Base64 Decode l%(), l%() : LongString AES128 Decrypt CBC iv%(), l%(), l%()
Print LGetStr$(l%(), 1, 255) = plain$
On Error Skip : Math AES128 Encrypt ECB plain$, plain$, s$
Failed
s$ = ""
On Error Skip : Math AES128 Decrypt CBC key$, s$, s$
Failed
s$ = String$(240, 0)
On Error Skip : Math AES128 Encrypt CBC key$, s$, s$
Failed

s$ = "TW" + Chr$(13) + Chr$(10) + "E="
Print Math(Base64 Decode s$, code()); code(0); code(1); Math(Base64 Decode s$, s$); s$
On Error Skip : n = Math(Base64 Encode iv%(), iv%())
Failed
