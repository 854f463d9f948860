//! Programs that are linked with C: the options, the cache, the messages, and calls that take long.

use crate::named_trials;
use crate::process::Run;
use crate::sandbox::Sandbox;
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    named_trials!("foreign":
        a_change_to_any_c_is_seen,
        what_c_lacks_is_named,
        a_long_safe_call_leaves_its_pe_serving,
        misuse_ends_the_program_with_a_message,
    )
}

const SUM: &str = r#"{-# LANGUAGE CApiFFI #-}
foreign import ccall fromFile :: Double -> Int
foreign import ccall fromLibrary :: Int
foreign import capi "macro.h value FROM_MACRO" fromMacro :: Int
main = print (fromFile 0 + fromLibrary + fromMacro)
"#;

fn a_change_to_any_c_is_seen() {
    let sandbox = Sandbox::new();
    let make_library = |result: u32| {
        sandbox.write("lib/part.c", format!("long fromLibrary(void) {{ return {result}; }}"));
        sandbox.shell("cd lib && cc -c part.c && ar rcs libpart.a part.o").run().succeeds();
    };
    let run = |expected| {
        sandbox
            .naira(["run", "-O0", "-Llib", "-lpart", "-Iinclude", "file.c", "Sum.hs"])
            .run()
            .succeeds()
            .prints(expected)
    };
    sandbox.write("Sum.hs", SUM);
    sandbox
        .write("file.c", "#include <math.h>\n#include \"unit.h\"\nlong fromFile(double x) { return UNIT * cos(x); }");
    sandbox.write("include/unit.h", "#define UNIT 1");
    sandbox.write("macro.h", "#define FROM_MACRO 100");
    make_library(10);
    run("111\n");
    sandbox.write("include/unit.h", "#define UNIT 2");
    run("112\n");
    make_library(20);
    run("122\n");
    sandbox.write("macro.h", "#define FROM_MACRO 200");
    run("222\n");
}

fn what_c_lacks_is_named() {
    let sandbox = Sandbox::new();
    let build = |arguments: &[&str]| sandbox.naira(["build", "-O0"]).args(arguments).run();
    sandbox.write("Lost.hs", "\nforeign import ccall nowhere :: IO ()\nmain = nowhere\n");
    build(&["Lost.hs"]).refuses("nothing defines the C symbol `nowhere`, which Lost.hs:2:22 imports");
    build(&["Lost.hs", "-lnowhere"]).refuses("cannot find the C library `nowhere`");
    build(&["Lost.hs", "absent.c"]).refuses("cannot read absent.c");
    sandbox.write("wrong.c", "void nowhere(void) { return 1 + ; }");
    build(&["Lost.hs", "wrong.c"]).refuses("wrong.c:1:");
    sandbox.write("Header.hs", "{-# LANGUAGE CApiFFI #-}\nforeign import capi \"absent.h f\" f :: IO ()\nmain = f\n");
    build(&["Header.hs"]).refuses("Header.hs:2:").says("absent.h");
}

/// `await` returns only when a process, which another PE must first have fetched from the caller's, has called `arrive`.
fn a_long_safe_call_leaves_its_pe_serving() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "meet.c",
        "#include <errno.h>\n#include <unistd.h>\nstatic _Atomic long arrived;\n\
         long arrive(long n) { return arrived = n; }\n\
         long await(void) { for (int i = 0; i < 60000 && !arrived; i++) usleep(1000); errno = EDOM; return arrived; }",
    );
    sandbox.write(
        "Meet.hs",
        "import Control.Parallel\nimport Foreign.C\n\
         foreign import ccall unsafe arrive :: Int -> Int\n\
         foreign import ccall safe await :: IO Int\n\
         main = do\n  n <- readLn\n  let visitor = arrive n\n  seen <- visitor `par` await\n  errno <- getErrno\n  \
         print (seen, errno == eDOM)\n  print visitor\n",
    );
    sandbox
        .naira(["run", "-O0", "meet.c", "Meet.hs", "+RTS", "-N2"])
        .with_input(b"7\n")
        .succeeds()
        .prints("(7,True)\n7\n");
}

const MISUSE: &str = r#"import Foreign
import System.Environment
foreign import ccall "wrapper" wrap :: IO () -> IO (FunPtr (IO ()))
foreign import ccall "dynamic" call :: FunPtr (IO ()) -> IO ()
foreign import ccall unsafe "dynamic" callUnsafely :: FunPtr (IO ()) -> IO ()
main = getArgs >>= \[how] -> putStrLn "before" >> case how of
  "null" -> peek nullPtr >>= \n -> print (n :: Int)
  "throw" -> wrap (error "in a callback") >>= call
  "unsafe" -> wrap (return ()) >>= callUnsafely
  "freed" -> wrap (return ()) >>= \f -> freeHaskellFunPtr f >> call f
"#;

fn misuse_ends_the_program_with_a_message() {
    let sandbox = Sandbox::new();
    sandbox.write("Misuse.hs", MISUSE);
    let run = |how| sandbox.naira(["run", "-O0", "Misuse.hs", how]).run().prints("before\n");
    run("null").says("check the program's use of pointers");
    run("throw").exits_with(1).says("in a callback");
    run("unsafe").exits_with(1).says("only a `safe` import may");
    run("freed").exits_with(1).says("after `freeHaskellFunPtr`");
}
