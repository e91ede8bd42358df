package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"golang.org/x/sys/unix"
)

// TestMain runs the tests in a network namespace that has only loopback, because Prism's job
// server listens on every interface and cannot be told otherwise.
func TestMain(m *testing.M) {
	const inside = "MOLSIEVE_TEST_ISOLATED"
	var err error
	if os.Getenv(inside) == "" {
		tests := exec.Command(os.Args[0], os.Args[1:]...)
		tests.Env, tests.Stdout, tests.Stderr = append(os.Environ(), inside+"=1"), os.Stdout, os.Stderr
		tests.SysProcAttr = &syscall.SysProcAttr{
			Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNET,
			UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
			GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
		}
		err = tests.Run()
	} else if err = raiseLoopback(); err == nil {
		beam.Init()
		os.Exit(m.Run())
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "the tests in their network namespace:", err)
		os.Exit(1)
	}
}

func raiseLoopback() error {
	socket, err := unix.Socket(unix.AF_INET, unix.SOCK_DGRAM, 0)
	if err != nil {
		return err
	}
	request, _ := unix.NewIfreq("lo") // the name is short enough
	request.SetUint16(unix.IFF_UP)
	return errors.Join(unix.IoctlIfreq(socket, unix.SIOCSIFFLAGS, request), unix.Close(socket))
}
