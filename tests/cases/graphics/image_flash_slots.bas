' Checks: files and pictures in the flash slots, by address and through BLIT
start = MM.Info(Flash Address 2)
Print Hex$(Peek(Word start)); MM.Info(Flash)

' A picture of 2 by 1 for BLIT MEMORY, red and then green, after two other bytes
Open "slot.bin" For Output As #1
Print #1, "AB" + Chr$(2) + Chr$(0) + Chr$(1) + Chr$(0) + Chr$(&H68);
Close #1
Flash Disk Load 2, "slot.bin"
Print Hex$(Peek(Short start)), Hex$(Peek(Byte start + 6)), Hex$(Peek(Byte start + 7)), Hex$(Peek(Byte start + 5000))
Blit Memory start + 2, 10, 10
Print Hex$(Pixel(10, 10)), Hex$(Pixel(11, 10))
Dim copied%(1)
Memory Copy start, Peek(VarAddr copied%()), 2
Print Hex$(copied%(0))
On Error Skip : Memory Copy start + 4, Peek(VarAddr copied%()), 16
Report
On Error Skip : Flash Disk Load 2, "slot.bin"
Report
On Error Skip : Flash Disk Load 2, "absent.bin", O
Print Chr$(Peek(Byte start))
On Error Skip : Flash Disk Load 4, "slot.bin"
Report

' An odd width, so that the second row begins within a byte
CLS
Pixel 0, 0, RGB(Red) : Pixel 1, 0, RGB(Blue) : Pixel 2, 0, RGB(White)
Pixel 0, 1, RGB(Green) : Pixel 2, 1, RGB(Yellow)
Save Image "slot.bmp", 0, 0, 3, 2
Flash Load Image 2, "slot", Overwrite
Print Peek(Word start); Peek(Word start + 4); " "; Hex$(Peek(Word start + 8))
FrameBuffer Create : FrameBuffer Write F : CLS RGB(Cyan)
Blit Flash 2, F, 1, 0, 20, 20, 2, 2, 0
Print Hex$(Pixel(20, 20)), Hex$(Pixel(21, 20)), Hex$(Pixel(20, 21)), Hex$(Pixel(21, 21))
Blit Flash 2, F, 0, 0, -1, -1, 3, 2
Print Hex$(Pixel(0, 0)), Hex$(Pixel(1, 0))
On Error Skip : Blit Flash 2, F, 1, 0, 0, 0, 3, 2
Report
Flash Erase 2
Print Hex$(Peek(Word start))
On Error Skip : Blit Flash 2, F, 0, 0, 0, 0, 1, 1
Report

Sub Report
  Print MM.ErrMsg$
End Sub
