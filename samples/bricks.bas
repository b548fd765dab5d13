' Bricks. The arrow keys move the bat, Space serves, and Esc ends the game.
' It fits any display: try  mmbc run samples/bricks.bas --display picocalc
Option Explicit
Option Default Integer

If Instr(MM.Device$, "VGA") Then Mode 2

Const KEY_LEFT = 130, KEY_RIGHT = 131, KEY_ESC = 27, KEY_SPACE = 32
Const COLUMNS = 10, ROWS = 6, BRICK_H = 10, WALL_TOP = 34, BALL = 5, BAT_H = 5
Dim wide = MM.HRes, high = MM.VRes
Dim brick_w = wide \ COLUMNS, bat_w = wide \ 7, bat_y = high - 14
Dim standing(COLUMNS - 1, ROWS - 1), bricks_left, score, lives, level, is_served
Dim tint(ROWS - 1) = (RGB(Red), RGB(Brown), RGB(Yellow), RGB(Green), RGB(Cerulean), RGB(Magenta))
Dim Float bat_x = (wide - bat_w) / 2, x, y, dx, dy

FrameBuffer Create
FrameBuffer Write F
Font 7
NewGame
Do Until IsHeld(KEY_ESC)
  bat_x = Max(0, Min(wide - bat_w, bat_x + 4 * (IsHeld(KEY_RIGHT) - IsHeld(KEY_LEFT))))
  If is_served Then MoveBall Else HoldBall
  DrawFrame
  FrameBuffer Wait
  FrameBuffer Copy F, N
Loop
Option Console Serial
Print "You scored"; score

Function IsHeld(key)
  Local i
  For i = 1 To KeyDown(0)
    If KeyDown(i) = key Then IsHeld = 1
  Next
End Function

Sub NewGame
  score = 0 : lives = 3 : level = 0
  NewWall
End Sub

Sub NewWall
  Math Set 1, standing()
  bricks_left = COLUMNS * ROWS
  Inc level
  is_served = 0
End Sub

Sub HoldBall
  x = bat_x + (bat_w - BALL) / 2 : y = bat_y - BALL
  If IsHeld(KEY_SPACE) = 0 Then Exit Sub
  If lives = 0 Then NewGame
  is_served = 1
  Launch 0.4
End Sub

' The angle is in radians from straight up.
Sub Launch angle As Float
  Local Float speed = Min(2 + level / 2, 4.5)
  dx = speed * Sin(angle) : dy = -speed * Cos(angle)
  Play Tone 440, 440, 30
End Sub

Sub MoveBall
  If x + dx < 0 Or x + dx > wide - BALL Or BreaksBrick(x + dx, y) Then dx = -dx Else Inc x, dx
  If y + dy < 12 Or BreaksBrick(x, y + dy) Then dy = -dy Else Inc y, dy
  If dy > 0 And y + BALL >= bat_y And y < bat_y And x + BALL > bat_x And x < bat_x + bat_w Then
    Launch 2 * (x + BALL / 2 - bat_x) / bat_w - 1
  ElseIf y > high Then
    Play Tone 110, 110, 300
    Inc lives, -1
    is_served = 0
  ElseIf bricks_left = 0 Then
    NewWall
  EndIf
End Sub

Function BreaksBrick(at_x, at_y)
  Local column = (at_x + BALL \ 2) \ brick_w, row = Int((at_y + BALL \ 2 - WALL_TOP) / BRICK_H)
  If row < 0 Or row >= ROWS Or column >= COLUMNS Then Exit Function
  If standing(column, row) = 0 Then Exit Function
  standing(column, row) = 0
  Inc bricks_left, -1
  Inc score, 10 * (ROWS - row)
  Play Tone 1100 - 90 * row, 1100 - 90 * row, 40
  BreaksBrick = 1
End Function

Sub DrawFrame
  Local column, row
  CLS
  For row = 0 To ROWS - 1
    For column = 0 To COLUMNS - 1
      If standing(column, row) Then
        RBox column * brick_w + 1, WALL_TOP + row * BRICK_H, brick_w - 2, BRICK_H - 2, 2, tint(row), tint(row)
      EndIf
    Next
  Next
  RBox bat_x, bat_y, bat_w, BAT_H, 2, RGB(White), RGB(Cyan)
  Circle x + BALL \ 2, y + BALL \ 2, BALL \ 2, , , , RGB(White)
  Text 2, 1, "SCORE " + Str$(score)
  Text wide \ 2, 1, "LEVEL " + Str$(level), CT
  Text wide - 2, 1, "BALLS " + Str$(lives), RT
  Line 0, 10, wide - 1, 10, 1, RGB(Blue)
  If lives = 0 Then Text wide \ 2, high \ 2, "GAME OVER", CM, 3, 1, RGB(Yellow)
  If is_served = 0 Then Text wide \ 2, high * 2 \ 3, "Press Space", CM
End Sub
