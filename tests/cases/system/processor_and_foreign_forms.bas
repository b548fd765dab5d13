' Checks: MM.INFO of the processor; SYNC; words that PicoMite lacks too; numbers with two points
Print MM.Info(Line), MM.Info(Keyboard)
Print MM.Info(Valid CPUSpeed 133000); MM.Info(Valid CPUSpeed 133001)
CPU Speed 252000
On Error Skip : CPU Speed 252001 : Print MM.ErrMsg$
On Error Skip : Sync : Print MM.ErrMsg$
Timer = 0 : Sync 20, M : Sync : Sync : Print Timer >= 40
SetPin GP3, PWM : PWM 1, 10000, , 25
Print MM.Info(PWM Slice GP3); (MM.Info(PWM Count 1) + 1) / MM.Info(PWM Duty 1, 1); MM.Info(ADC DMA)
Print MM.Info(SysTick) < 2 ^ 24; MM.Info(Stack) > MM.Info(Heap)
On Error Skip : Play TTS "hello" : Print MM.ErrMsg$
On Error Skip : Option Y_Axis Up : Print MM.ErrMsg$
On Error Skip : Load Font "big" : Print MM.ErrMsg$
On Error Skip : Framebuffer Backup : Print MM.ErrMsg$
On Error Skip : Print Peek(DataPos x) : Print MM.ErrMsg$
On Error Skip : Gamepad Haptic 3, 0, 0 : Print MM.ErrMsg$
Print 0.0536.0; 1.2.34
