@echo off
rem Starts Sigmax from the folder that holds this file. It needs a JDK, 17 or later.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem A kernel runs on the JDK that registered it, for as long as that one exists.
if exist "%SIGMAX_JDK%\bin\java.exe" set "JAVA=%SIGMAX_JDK%\bin\java"
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1 <nul
if errorlevel 1 (
  echo sigmax: there is no Java 17 or later: install a JDK, or point JAVA_HOME at one. 1>&2
  exit /b 1
)

set "LIMITS="
if not defined SIGMAX_MEMORY goto threads
set "AMOUNT=%SIGMAX_MEMORY%"
if /i "%AMOUNT:~-1%"=="b" set "AMOUNT=%AMOUNT:~0,-1%"
if not defined AMOUNT goto bad_memory
set "UNIT=0"
if /i "%AMOUNT:~-1%"=="m" set "UNIT=1"
if /i "%AMOUNT:~-1%"=="g" set "UNIT=1024"
set "AMOUNT=%AMOUNT:~0,-1%"
if "%UNIT%"=="0" goto bad_memory
call :whole_number AMOUNT
if errorlevel 1 goto bad_memory

rem Arithmetic here has 32 bits, so a limit beyond 20 TB counts as that.
set /a "MOST=20000000 / UNIT"
if %AMOUNT% gtr %MOST% set "AMOUNT=%MOST%"
set /a "MEGABYTES=AMOUNT * UNIT"
if %MEGABYTES% lss 400 goto little_memory

rem The heap and the matrices have the same shares as under the other launcher.
set /a "USABLE=MEGABYTES * 96 / 100 - 190"
set /a "HEAP=USABLE * 55 / 100"
set /a "NATIVE=USABLE - HEAP"
set /a "YOUNG=HEAP / 5"
if %YOUNG% gtr 256 set "YOUNG=256"
set "FIRST_HEAP=256"
if %HEAP% lss 256 set "FIRST_HEAP=%HEAP%"
set "FIRST_YOUNG=128"
if %YOUNG% lss 128 set "FIRST_YOUNG=%YOUNG%"
set "LIMITS=-Xmx%HEAP%m -Xms%FIRST_HEAP%m -XX:NewSize=%FIRST_YOUNG%m -XX:MaxNewSize=%YOUNG%m"
set "LIMITS=%LIMITS% -XX:MaxDirectMemorySize=%NATIVE%m -Dsigmax.native.megabytes=%NATIVE%"

:threads
if not defined SIGMAX_THREADS goto run
call :whole_number SIGMAX_THREADS
if errorlevel 1 goto bad_threads
set "LIMITS=%LIMITS% -XX:ActiveProcessorCount=%SIGMAX_THREADS%"
set "OMP_NUM_THREADS=%SIGMAX_THREADS%"
set "OPENBLAS_NUM_THREADS=%SIGMAX_THREADS%"

:run
rem Sigmax writes UTF-8. The console's code page outlives this script, so it is put back afterwards.
rem Without an input of its own, chcp would swallow a script that is piped in.
set "CODE_PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp 2^>nul ^<nul') do set "CODE_PAGE=%%p"
chcp 65001 >nul 2>&1 <nul
"%JAVA%" "@%~dp0lib\jvm.options" "-Dsigmax.launcher=%~f0" %LIMITS% %SIGMAX_JAVA_OPTIONS% -cp "%~dp0lib\*" dev.sigmax.kernel.internal.cli.Main %*
set "STATUS=%errorlevel%"
if defined CODE_PAGE chcp %CODE_PAGE% >nul 2>&1 <nul
exit /b %STATUS%

rem Fails unless the named variable holds a whole number of at least 1. Any other text reads back as another.
:whole_number
if not defined %1 exit /b 1
call set "TEXT=%%%1%%"
set "NUMBER=0"
set /a "NUMBER=TEXT" 2>nul
if not "%NUMBER%"=="%TEXT%" exit /b 1
if %NUMBER% lss 1 exit /b 1
exit /b 0

:bad_memory
echo sigmax: SIGMAX_MEMORY is "%SIGMAX_MEMORY%": set it to a whole number of gigabytes or megabytes, such as 4g or 1500m. 1>&2
exit /b 1

:little_memory
echo sigmax: SIGMAX_MEMORY is "%SIGMAX_MEMORY%": Sigmax needs at least 400m. 1>&2
exit /b 1

:bad_threads
echo sigmax: SIGMAX_THREADS is "%SIGMAX_THREADS%": set it to a whole number of at least 1. 1>&2
exit /b 1
