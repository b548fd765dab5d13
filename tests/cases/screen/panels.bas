' Checks: FRAME's boxes, panels, overlays, virtual buffers and input
Print Frame(Width)
On Error Skip : Frame Write
Print MM.ErrMsg$
Frame Create
Print Frame(Width); Frame(Height)
Frame Box 0, 0, 13, 3, 2, 1
Print Frame(Panels); Frame(PW 1); Frame(PW 2); Frame(PH 1)
Print Code(0, 0); Code(7, 0); Code(13, 0); Code(7, 1); Code(7, 3); Code(13, 3)
Frame Print 1, "clipped here" + Chr$(10) + "a"
Frame Print 2, "one  two  six", RGB(Red), Wrap
Print Row$(1, 0) "|" Row$(1, 1) "|" Row$(2, 0) "|" Row$(2, 1) "|"; Frame(PX 2); Frame(PY 2)
Frame Colour 1, RGB(Yellow), RGB(Blue) : Frame Cls 1
Print Hex$(Frame(Cell 1, 1)) " " Hex$(Frame(PCell 2, 0, 0)); Frame(FC 1); Frame(BC 1)
Frame Box 0, 5, 9, 4, , , RGB(Green), Double
Frame Title 3, "Hi" : Frame HLine 3, 1
Print Code(3, 5); Code(4, 5); Code(6, 5); Code(0, 7); Code(1, 7); Code(9, 7)
Frame 39, 10, "xy" : Print Chr$(Code(39, 10)) Chr$(Code(0, 11))
Frame Overlay 10, 4, 3 : Frame Colour 10, 0, RGB(Red) : Frame Cls 10
Frame Overlay 11, 4, 3 : Frame Colour 11, 0, RGB(Green) : Frame Cls 11
Frame Write : Seen
Frame Show 11, 0, 0 : Frame Show 10, 0, 0 : Frame Write : Seen
Frame Hide 10 : Frame Write : Seen
Print Frame(Overlays); Frame(Visible 10); Frame(Visible 11)
Frame Destroy 11 : Frame Write : Seen
Frame Cursor On : Frame Print 1, "" : Frame Write : Seen
Frame Cursor Off : Frame Write : Seen
Frame VBuf 2, 8, 4 : Frame Cursor 2, 3, 2 : Frame Print 2, "far"
Frame Scroll 2, 3, 2 : Frame Write
Print Chr$(Code(8, 1)); Frame(VW 2); Frame(VH 2); Frame(SX 2); Frame(SY 2)
On Error Skip : Frame Scroll 2, 4, 0
Print MM.ErrMsg$
On Error Skip : Frame Hide 1
Print MM.ErrMsg$
Frame Panel 5, 20, 0, 6, 3
Frame Input 5, who$, "? "
Frame Input 5, age%
Print who$; age% + 1 " " Row$(5, 0) "|"
Frame Clear : Print Frame(Panels); Frame(Cell 0, 0)
Frame Close

Function Code(x, y)
  Code = Frame(Cell x, y) And 255
End Function

Function Row$(panel, y)
  Local x
  For x = 0 To Frame(PW panel) - 1
    Row$ = Row$ + Chr$(Max(32, Frame(PCell panel, x, y) And 255))
  Next
End Function

Sub Seen
  Print Hex$(Pixel(12, 18))
End Sub
