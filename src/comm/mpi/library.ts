// Finds an MPI library and binds it. The constants are from mpi.h of Open MPI 4.1 and of MPICH 4.0.
import {
  findLibrary,
  type Found,
  type LibrarySearch,
  type NativeLibrary,
  UnusableLibrary,
} from '../../support/native-library.js';
import type { MpiFamily } from './launcher.js';

/** An address in Open MPI, and an int in MPICH. */
export type Handle = bigint | number;

/** The same in both families. */
export const ANY_TAG = -1;
export const THREAD_FUNNELED = 1;

/** The larger of the two families' sizes, in bytes. */
export const LARGEST = { handle: 8, status: 24, errorText: 512, versionText: 8192 };

interface Abi {
  readonly family: MpiFamily;
  readonly handleType: 'void *' | 'int';
  readonly Handles: BigUint64ArrayConstructor | Int32ArrayConstructor;
  readonly commWorld: Handle;
  readonly byte: Handle;
  readonly errorsReturn: Handle;
  readonly anySource: number;
  readonly errorTruncate: number;
  /** Where MPI_SOURCE and MPI_TAG lie in an MPI_Status, counted in ints. */
  readonly statusSource: number;
  readonly statusTag: number;
}

export interface MpiDescription {
  family: MpiFamily;
  version: string;
  path: string;
}

export interface Mpi {
  readonly abi: Abi;
  readonly calls: ReturnType<typeof declareCalls>;
  readonly description: MpiDescription;
}

const COMMON = {
  title: 'MPI',
  variable: 'FETIPACK_MPI',
  // UCX would also take SIGSEGV, by which V8 checks the bounds of WebAssembly memory.
  environment: { UCX_ERROR_SIGNALS: process.env.UCX_ERROR_SIGNALS ?? 'SIGILL,SIGBUS,SIGFPE' },
};

const SEARCHES: Record<MpiFamily, LibrarySearch> = {
  'Open MPI': {
    ...COMMON,
    names: { linux: ['libmpi.so.40'], darwin: ['libmpi.40.dylib'], win32: [] },
    formula: 'open-mpi',
  },
  MPICH: {
    ...COMMON,
    // UCX would patch mmap as it loads, which can crash a thread of Node that is inside it.
    environment: { ...COMMON.environment, UCX_MEM_EVENTS: process.env.UCX_MEM_EVENTS ?? 'no' },
    // The second name is Debian's, so a cluster's own module comes first.
    names: { linux: ['libmpi.so.12', 'libmpich.so.12'], darwin: ['libmpi.12.dylib'], win32: [] },
    formula: 'mpich',
  },
};

export const MPI_FAMILIES = Object.keys(SEARCHES) as MpiFamily[];

/** The file that FETIPACK_MPI names, of either family, or else this family's library. It does not start MPI. */
export const findMpi = (family: MpiFamily): Found<Mpi> => findLibrary(SEARCHES[family], bind);

/** As findMpi, but the other family serves if this one is absent: each can be built for the other's launcher. */
export function findAnyMpi(preferred: MpiFamily): Found<Mpi> {
  const found = findMpi(preferred);
  if (found.binding) return found;
  const other = findMpi(preferred === 'MPICH' ? 'Open MPI' : 'MPICH');
  return other.binding ? other : found;
}

/** The C string that `write` leaves in a buffer of this size. */
export function textFrom(bytes: number, write: (text: Buffer, length: Int32Array) => void): string {
  const text = Buffer.alloc(bytes + 1);
  write(text, new Int32Array(1));
  return text.toString('utf8', 0, text.indexOf(0));
}

function bind(library: NativeLibrary): Mpi {
  const abi = abiOf(library);
  const calls = declareCalls(library, abi.handleType);
  const version = /\d+(\.\d+)+/.exec(textFrom(LARGEST.versionText, calls.libraryVersion))?.[0] ?? 'unknown';
  return { abi, calls, description: { family: abi.family, version, path: library.pathOf('MPI_Isend') } };
}

/** Each family is known by a symbol that its mpi.h puts into every program that uses the matching constant. */
function abiOf(library: NativeLibrary): Abi {
  if (library.has('ompi_mpi_comm_world')) {
    return {
      family: 'Open MPI',
      handleType: 'void *',
      Handles: BigUint64Array,
      commWorld: library.addressOf('ompi_mpi_comm_world'),
      byte: library.addressOf('ompi_mpi_byte'),
      errorsReturn: library.addressOf('ompi_mpi_errors_return'),
      anySource: -1,
      errorTruncate: 15,
      statusSource: 0,
      statusTag: 1,
    };
  }
  if (library.has('MPIR_Dup_fn')) {
    return {
      family: 'MPICH',
      handleType: 'int',
      Handles: Int32Array,
      commWorld: 0x44000000,
      byte: 0x4c00010d,
      errorsReturn: 0x54000001,
      anySource: -2,
      errorTruncate: 14,
      statusSource: 2,
      statusTag: 3,
    };
  }
  throw new UnusableLibrary('is neither Open MPI nor of the MPICH family');
}

/** Each MPI call returns 0 or an error code. */
function declareCalls(library: NativeLibrary, handleType: string) {
  type Out = ArrayBufferView;
  type Transfer = [
    data: Out,
    count: number,
    type: Handle,
    peer: number,
    tag: number,
    comm: Handle,
    request: Out,
  ];
  /** In `parameters`, H stands for a handle and P for a pointer. */
  const call = <Parameters extends unknown[]>(name: string, parameters: string) =>
    library.declare<(...values: Parameters) => number>(
      `int ${name}(${parameters.replaceAll('H', handleType).replaceAll('P', 'void *')})`,
    );
  return {
    libraryVersion: call<[text: Out, length: Out]>('MPI_Get_library_version', 'P, P'),
    init: call<[argc: null, argv: null, required: number, provided: Out]>('MPI_Init_thread', 'P, P, int, P'),
    finalize: call<[]>('MPI_Finalize', ''),
    abort: call<[comm: Handle, status: number]>('MPI_Abort', 'H, int'),
    rank: call<[comm: Handle, rank: Out]>('MPI_Comm_rank', 'H, P'),
    size: call<[comm: Handle, size: Out]>('MPI_Comm_size', 'H, P'),
    duplicate: call<[comm: Handle, copy: Out]>('MPI_Comm_dup', 'H, P'),
    setErrorHandler: call<[comm: Handle, handler: Handle]>('MPI_Comm_set_errhandler', 'H, H'),
    errorClass: call<[code: number, errorClass: Out]>('MPI_Error_class', 'int, P'),
    errorText: call<[code: number, text: Out, length: Out]>('MPI_Error_string', 'int, P, P'),
    send: call<Transfer>('MPI_Isend', 'P, int, H, int, int, H, P'),
    receive: call<Transfer>('MPI_Irecv', 'P, int, H, int, int, H, P'),
    barrier: call<[comm: Handle, request: Out]>('MPI_Ibarrier', 'H, P'),
    probe: call<[peer: number, tag: number, comm: Handle, found: Out, status: Out]>(
      'MPI_Iprobe',
      'int, int, H, P, P',
    ),
    test: call<[request: Out, done: Out, status: Out]>('MPI_Test', 'P, P, P'),
    cancel: call<[request: Out]>('MPI_Cancel', 'P'),
    wasCancelled: call<[status: Out, cancelled: Out]>('MPI_Test_cancelled', 'P, P'),
    count: call<[status: Out, type: Handle, count: Out]>('MPI_Get_count', 'P, H, P'),
    /** The C library's, which the loader finds through the MPI library. */
    yieldCore: call<[]>('sched_yield', ''),
  };
}
