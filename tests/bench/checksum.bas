' Shifts and masks, over an array whose size is not known ahead.
Const REPS = 1
size% = 1000 + Len(MM.CmdLine$)
Dim bytes%(size%)
For i% = 0 To size% : bytes%(i%) = (i% * 31 + 7) And 255 : Next i%
For r% = 1 To REPS
  bytes%(0) = r% And 255
  total% = total% Xor Checksum%(bytes%(), size%)
Next r%
Print total%

Function Checksum%(list%(), last%)
  Local k%, place%, crc% = &HFFFFFFFF
  For k% = 0 To last%
    crc% = crc% Xor list%(k%)
    For place% = 1 To 8
      If crc% And 1 Then crc% = (crc% >> 1) Xor &HEDB88320 Else crc% = crc% >> 1
    Next place%
  Next k%
  Checksum% = crc% Xor &HFFFFFFFF
End Function
