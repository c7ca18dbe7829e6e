! Times Clawpack's step2 on a periodic square: second order, MC limiter, transverse corrections.
! Arguments: the equations (3 for shallow water, 4 for Euler's), the cells along a side, and the step.
! For each count of steps on its input, it answers with a line of JSON.
program clawpack_peer
  implicit none
  double precision, parameter :: pi = 4*atan(1d0)
  double precision :: constant, h, dt, x, y, first, u, v, courant
  double precision, allocatable :: q(:, :, :), old(:, :, :), lines(:, :), work(:)
  integer :: equations, n, i, j, steps, status, auxiliaries = 0
  integer(8) :: begun, ended, rate
  character(32) :: argument
  external :: rpn2, rpt2
  common /cparam/ constant

  call get_command_argument(1, argument); read (argument, *) equations
  call get_command_argument(2, argument); read (argument, *) n
  call get_command_argument(3, argument); read (argument, *) dt
  constant = merge(1d0, 1.4d0, equations == 3)
  h = 1d0/n
  allocate (q(equations, -1:n + 2, -1:n + 2), lines(2*equations*(n + 4), 9), work(64*(n + 4)))

  do j = 1, n
    do i = 1, n
      x = 2*pi*(i - 0.5d0)*h
      y = 2*pi*(j - 0.5d0)*h
      first = 1 + 0.2d0*sin(x)*cos(2*y)
      u = 0.3d0*sin(y) + 0.1d0*cos(x)
      v = 0.2d0*cos(x + y)
      q(1:3, i, j) = first*[1d0, u, v]
      if (equations == 4) q(4, i, j) = first**1.4d0/0.4d0 + first*(u*u + v*v)/2
    end do
  end do
  print '(a)', '{}'
  flush (6)

  do
    read (*, *, iostat=status) steps
    if (status /= 0) exit
    call system_clock(begun, rate)
    do i = 1, steps
      q(:, -1:0, 1:n) = q(:, n - 1:n, 1:n)
      q(:, n + 1:n + 2, 1:n) = q(:, 1:2, 1:n)
      q(:, :, -1:0) = q(:, :, n - 1:n)
      q(:, :, n + 1:n + 2) = q(:, :, 1:2)
      old = q
      call step2(n, equations, equations, auxiliaries, 2, n, n, old, q, lines(:, 9), h, h, dt, &
                 [0, 2, 2, 0, 0, 0, 0], [4, 4, 4, 4], courant, lines(:, 1), lines(:, 2), lines(:, 3), &
                 lines(:, 4), lines(:, 5), lines(:, 6), lines(:, 7), lines(:, 8), lines(:, 9), &
                 work, size(work), .false., rpn2, rpt2)
    end do
    call system_clock(ended)
    print '(a, es23.16, a, es23.16, a)', '{"step": ', dble(ended - begun)/rate/steps, &
      ', "largest": ', maxval(q(2, 1:n, 1:n)/q(1, 1:n, 1:n)), '}'
    flush (6)
  end do
end program clawpack_peer
